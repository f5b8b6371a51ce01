using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Paths;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Instructions;

/// <summary><c>xsl:for-each</c> (XSLT 4.0 §7.1).</summary>
internal sealed class ForEach(Evaluator select, Evaluator body, Evaluator? separator) : PushingEvaluator
{
    /// <summary>Whether each item is best handled as it is found, so that the items are never all in memory.</summary>
    public bool TakesItemsAsFound { get; init; }

    public override void Push(in Context context, OutputBuilder output)
    {
        if (TakesItemsAsFound || select is Pipelined)
        {
            PushAsFound(context, output);
        }
        else if (select is StepPath { FillsList: true })
        {
            ItemList list = ItemList.Rent();
            select.Feed(context, list);
            PushEach(list.Items, default, context, output);
            list.Return();
        }
        else
        {
            PushEach([], select.Evaluate(context), context, output);
        }
    }

    /// <summary>The items are either side by side or a sequence, which may be a long range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushEach(ReadOnlySpan<Item> listed, Sequence items, in Context context, OutputBuilder output)
    {
        int size = Capacity.Check(listed.Length + items.Count);
        XsltScope scope = context.Xslt.WithoutRule;
        ReadOnlySpan<char> between = separator is null ? [] : separator.Text(context);
        for (int i = 0; i < size; i++)
        {
            RunGuard.Check();
            if (separator is not null && i > 0)
                output.Text(between);
            Item item = i < listed.Length ? listed[i] : items[i];
            body.Push(new Context(item, i + 1, size, context.Slots, scope, context.Depth), output);
        }
    }

    private void PushAsFound(in Context context, OutputBuilder output)
    {
        string? between = separator?.First(context).StringValue;
        XsltScope scope = context.Xslt.WithoutRule;
        Turn turn = (in focus) =>
        {
            try
            {
                if (between is not null && focus.Position > 1)
                    output.Text(between);
                body.Push(focus.WithScope(scope), output);
                return true;
            }
            catch (ProcessingException error) when (error.Locate(Location))
            {
                // Or else the expression that is finding the items would take it for its own.
                throw;
            }
        };
        _ = select is Pipelined stream ? stream.Each(context, turn) : select.Feed(context, new Turns(context, turn));
    }
}
