using Xslt.Runtime.Execution;
using Xslt.Runtime.Sorting;

namespace Xslt.Runtime.Grouping;

/// <summary>The current group and the current grouping key, which some kinds of grouping do not have.</summary>
internal sealed record Group(Sequence Items, Sequence? Key = null)
{
    /// <summary>The one call depth at which it is current, where it is not passed to the templates called.</summary>
    public int? OnlyAtDepth { get; init; }

    /// <summary>The current group, or null if it is absent (XSLT 4.0 §14.2).</summary>
    public static Group? In(in Context context) =>
        context.Xslt.Group is { } group && (group.OnlyAtDepth ?? context.Depth) == context.Depth ? group : null;
}

/// <summary>One of the ways to deal a population into groups.</summary>
internal abstract class Grouper
{
    /// <summary>The groups in order of first appearance.</summary>
    /// <param name="context">That of the instruction.</param>
    /// <param name="population">The items, of which there are no more than an array can hold.</param>
    public abstract List<Group> Deal(in Context context, Sequence population);
}

/// <summary><c>xsl:for-each-group</c> (XSLT 4.0 §14).</summary>
internal sealed class ForEachGroup(Evaluator select, Grouper grouper, Sorter? sorter, Evaluator body, bool isStreamed)
    : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Sequence population = select.Evaluate(context);
        Capacity.Check(population.Count);
        XsltScope scope = context.Xslt.WithoutRule;
        List<Group> groups = grouper.Deal(context.WithScope(scope), population);
        int[]? order = sorter is null ? null : Sort(context, groups, sorter);
        for (int i = 0; i < groups.Count; i++)
        {
            scope.Run.CheckCancellation();
            Group group = groups[order is null ? i : order[i]];
            if (isStreamed)
                group = group with { OnlyAtDepth = context.Depth };
            Context focus = context.WithFocus(group.Items.First, i + 1, groups.Count);
            body.Push(focus.WithScope(scope with { Group = group }), output);
        }
    }

    private static int[] Sort(in Context context, List<Group> groups, Sorter sorter)
    {
        Sequence initialItems = Sequence.Adopt([.. groups.Select(group => group.Items.First)], groups.Count);
        return sorter.Order(context, initialItems, (scope, index) => scope with { Group = groups[index] });
    }
}
