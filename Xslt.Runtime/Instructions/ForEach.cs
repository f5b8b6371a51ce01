using XPath.Core.Evaluation.Paths;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Instructions;

/// <summary><c>xsl:for-each</c> (XSLT 4.0 §7.1).</summary>
internal sealed class ForEach(Evaluator select, Evaluator body, Evaluator? separator) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (select is Pipelined stream)
        {
            PushEach(stream, context, output);
            return;
        }
        if (separator is null && select is StepPath { FillsList: true })
        {
            PushListed(context, output);
            return;
        }

        Sequence items = select.Evaluate(context);
        int size = Capacity.Check(items.Count);
        XsltScope scope = context.Xslt.WithoutRule;
        ReadOnlySpan<char> between = separator is null ? [] : separator.Text(context);
        for (int i = 0; i < size; i++)
        {
            RunGuard.Check();
            if (separator is not null && i > 0)
                output.Text(between);
            body.Push(new Context(items[i], i + 1, size, context.Slots, scope, context.Depth), output);
        }
    }

    private void PushListed(in Context context, OutputBuilder output)
    {
        ItemList list = ItemList.Rent();
        select.Feed(context, list);
        XsltScope scope = context.Xslt.WithoutRule;
        ReadOnlySpan<Item> items = list.Items;
        for (int i = 0; i < items.Length; i++)
        {
            RunGuard.Check();
            body.Push(new Context(items[i], i + 1, items.Length, context.Slots, scope, context.Depth), output);
        }

        list.Return();
    }

    private void PushEach(Pipelined stream, in Context context, OutputBuilder output)
    {
        string? between = separator?.First(context).StringValue;
        XsltScope scope = context.Xslt.WithoutRule;
        stream.Each(context, (in focus) =>
        {
            if (between is not null && focus.Position > 1)
                output.Text(between);
            body.Push(focus.WithScope(scope), output);
            return true;
        });
    }
}
