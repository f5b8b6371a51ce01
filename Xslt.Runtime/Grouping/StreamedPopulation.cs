using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Grouping;

/// <summary>
/// The <c>select</c> of an <c>xsl:for-each-group</c> that reads a stream, with what the planner has found that its
/// groups must keep. The items are whole, so what is done with them never moves the stream.
/// </summary>
internal sealed class StreamedPopulation(Evaluator source) : Pipelined(source)
{
    /// <summary>All that is asked of the members of a group, or null if the members themselves are.</summary>
    public Summary[]? Summaries { get; init; }

    /// <summary>Whether the body goes through the members at most once, and so can have them as they come.</summary>
    public bool IsReadOnce { get; init; }

    /// <summary>Whether all groups must be known before the first is used, to sort or to count them.</summary>
    public bool NeedsAllGroups { get; init; }

    /// <summary>Whether anything reads the initial item of a group that has only summaries.</summary>
    public bool NeedsInitialItem { get; init; }

    /// <summary>Whether a streamed node may be kept apart from its window, as no accumulator has values there.</summary>
    public bool AllowsExcerpts { get; init; }

    /// <summary>Hands on each group of neighbours as soon as it can be used.</summary>
    public void DealInTurn(in Context context, AdjacentGrouper grouper, Action<Group> use)
    {
        Context inner = context.WithScope(context.Xslt.WithoutRule);
        using Neighbours neighbours = Summaries is null
            ? new HeldNeighbours(grouper.Start(inner), use, IsReadOnce)
            : new SummarizedNeighbours(grouper.Start(inner), use, Summaries);
        Feed(context, new Turns(inner, neighbours.Add));
        neighbours.EndGroup();
    }

    /// <summary>All the groups, each with its summaries in place of its members.</summary>
    public List<Group> Summarize(in Context context, Grouper grouper)
    {
        var groups = new SummarizedGroups(NeedsInitialItem, AllowsExcerpts);
        if (grouper is AdjacentGrouper adjacent)
        {
            DealInTurn(context, adjacent, groups.Add);
            return groups.All;
        }

        Context inner = context.WithScope(context.Xslt.WithoutRule);
        var table = new SummaryTable(((GroupBy)grouper).Key, inner, Summaries!, groups);
        Feed(context, new Turns(inner, (in member) =>
        {
            table.Add(member);
            return true;
        }));
        return groups.All;
    }

    private sealed class SummaryTable(GroupingKey key, in Context context, Summary[] summaries, SummarizedGroups groups)
        : GroupTable(key, context)
    {
        protected override void Join(int group, in Context member)
        {
            if (group == groups.All.Count)
                groups.Add(new Group(member.Value, KeyOf(group)) { Rest = new Tallies(summaries, member.Run) });
            ((Tallies)groups.All[group].Rest!).Add(member);
        }
    }
}
