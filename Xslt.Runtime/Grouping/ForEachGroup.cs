using Xslt.Runtime.Execution;
using Xslt.Runtime.Sorting;

namespace Xslt.Runtime.Grouping;

/// <summary><c>xsl:for-each-group</c> (XSLT 4.0 §14).</summary>
internal sealed class ForEachGroup(Evaluator select, Grouper grouper, Sorter? sorter, Evaluator body, bool isStreamed)
    : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Context inner = context.WithScope(context.Xslt.WithoutRule);
        if (select is StreamedPopulation { NeedsAllGroups: false } stream && grouper is AdjacentGrouper adjacent)
        {
            PushInTurn(stream, adjacent, context, output);
            return;
        }

        List<Group> groups = select is StreamedPopulation { Summaries: not null } summarized
            ? summarized.Summarize(context, grouper)
            : Deal(inner, select.Evaluate(context));
        int[]? order = sorter is null ? null : Sort(context, groups, sorter);
        for (int i = 0; i < groups.Count; i++)
            Push(inner, groups[order is null ? i : order[i]], i + 1, groups.Count, output);
    }

    private static int[] Sort(in Context context, List<Group> groups, Sorter sorter)
    {
        Sequence initialItems = Sequence.Adopt([.. groups.Select(group => group.Initial)], groups.Count);
        return sorter.Order(context, initialItems, (scope, index) => scope with { Group = groups[index] });
    }

    private List<Group> Deal(in Context context, Sequence population)
    {
        Capacity.ReserveItems(population.Count);
        return grouper.Deal(context, population);
    }

    private void PushInTurn(
        StreamedPopulation stream, AdjacentGrouper adjacent, in Context context, OutputBuilder output)
    {
        Context inner = context.WithScope(context.Xslt.WithoutRule);
        int position = 0;
        stream.DealInTurn(context, adjacent, group => Push(inner, group, ++position, 0, output));
    }

    private void Push(in Context context, Group group, int position, int size, OutputBuilder output)
    {
        RunGuard.Check();
        if (isStreamed)
            group = group with { OnlyAtDepth = context.Depth };
        Context focus = context.WithFocus(group.Initial, position, size);
        body.Push(focus.WithScope(context.Xslt with { Group = group }), output);
    }
}
