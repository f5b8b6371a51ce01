using XPath.Core.Output;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>A conditional: conditions each followed by its result, and last the result for when none holds.</summary>
internal sealed class Choice(Evaluator[] operands) : Evaluator
{
    public override Sequence Evaluate(in Context context) => Choose(context).Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) => Choose(context).Feed(context, sink);

    public override Item First(in Context context) => Choose(context).First(context);

    public override bool Test(in Context context) => Choose(context).Test(context);

    public override ReadOnlySpan<char> Text(in Context context) => Choose(context).Text(context);

    public override void Push(in Context context, OutputBuilder output) => Choose(context).Push(context, output);

    private Evaluator Choose(in Context context)
    {
        Evaluator[] all = operands;
        for (int i = 0; i < all.Length - 1; i += 2)
        {
            if (all[i].Test(context))
                return all[i + 1];
        }
        return all[^1];
    }
}

internal sealed class Let(Evaluator value, int slot, Evaluator body) : Evaluator
{
    public override Sequence Evaluate(in Context context) => Bind(context).Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) => Bind(context).Feed(context, sink);

    public override Item First(in Context context) => Bind(context).First(context);

    public override bool Test(in Context context) => Bind(context).Test(context);

    public override ReadOnlySpan<char> Text(in Context context) => Bind(context).Text(context);

    public override void Push(in Context context, OutputBuilder output) => Bind(context).Push(context, output);

    private Evaluator Bind(in Context context)
    {
        context.Slots[slot] = value.Evaluate(context);
        return body;
    }
}

internal sealed class Otherwise(Evaluator first, Evaluator second) : Evaluator
{
    public override Sequence Evaluate(in Context context) =>
        first.Evaluate(context) is { IsEmpty: false } value ? value : second.Evaluate(context);
}

/// <summary><c>E1 -> E2</c></summary>
internal sealed class Pipeline(Evaluator source, Evaluator body) : Evaluator
{
    public override Sequence Evaluate(in Context context) => body.Evaluate(context.WithFocus(source.Evaluate(context)));
}
