using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Instructions;

/// <summary><c>xsl:iterate</c> (XSLT 4.0 §7.2): a loop whose parameters are slots that its body assigns to.</summary>
/// <param name="select">Gives the items.</param>
/// <param name="parameters">The slot and the initial value of each.</param>
/// <param name="stopSlot">Is not empty once an <c>xsl:break</c> has run.</param>
/// <param name="body">Runs for each item.</param>
/// <param name="onCompletion">Runs after the last item, if there is such an element.</param>
internal sealed class Iterate(
    Evaluator select, (int Slot, Evaluator Value)[] parameters, int stopSlot, Evaluator body, Evaluator? onCompletion)
    : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Sequence items = select is Pipelined ? default : select.Evaluate(context);
        foreach ((int slot, Evaluator value) in parameters)
            context.Slots[slot] = value.Evaluate(context);
        context.Slots[stopSlot] = Sequence.Empty;

        XsltScope scope = context.Xslt.WithoutRule;
        if (select is Pipelined stream)
            PushEach(stream, context, scope, output);
        int size = Capacity.Check(items.Count);
        for (int i = 0; i < size && context.Slots[stopSlot].IsEmpty; i++)
        {
            RunGuard.Check();
            body.Push(new Context(items[i], i + 1, size, context.Slots, scope, context.Depth), output);
        }
        if (context.Slots[stopSlot].IsEmpty)
            onCompletion?.Push(context.WithoutFocus().WithScope(scope), output);
    }

    private void PushEach(Pipelined stream, in Context context, XsltScope scope, OutputBuilder output) =>
        stream.Each(context, (in focus) =>
        {
            body.Push(focus.WithScope(scope), output);
            return focus.Slots[stopSlot].IsEmpty;
        });
}

/// <summary><c>xsl:next-iteration</c>. Each new value waits in a spare slot, as the next may read the old.</summary>
internal sealed class NextIteration((int Slot, int Spare, Evaluator Value)[] parameters) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Sequence[] frame = context.Slots;
        foreach ((_, int spare, Evaluator value) in parameters)
            frame[spare] = value.Evaluate(context);
        foreach ((int slot, int spare, _) in parameters)
            frame[slot] = frame[spare];
    }
}

/// <summary><c>xsl:break</c>.</summary>
internal sealed class Break(Evaluator content, int stopSlot) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        content.Push(context, output);
        context.Slots[stopSlot] = true;
    }
}
