using XPath.Core.Functions.Aggregates;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax;
using XPath.Core.Types.Operators;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary>What a function wants to know of its argument.</summary>
internal enum SummaryKind
{
    Count,
    Sum,
    Average,
    Least,
    Greatest,
    DistinctValues,
}

/// <summary>
/// Stands for the argument of a function such as <c>sum</c>, where that has some items for each member of a group. It
/// takes those as they come, and then gives a short sequence for which the function has the same result.
/// </summary>
/// <param name="Kind">What is kept.</param>
/// <param name="Items">Gives the items for the member that is the context item.</param>
/// <param name="Static">That of the call.</param>
internal sealed record Summary(SummaryKind Kind, Evaluator Items, StaticContext Static)
{
    public ItemSink Start(Run run) => Kind switch
    {
        SummaryKind.Count => new Counter(),
        SummaryKind.Sum or SummaryKind.Average => new Total(run),
        SummaryKind.DistinctValues => new FirstOccurrences(),
        _ => new Extreme(run, Static.DefaultCollation, Kind == SummaryKind.Least ? -1 : 1),
    };

    public Sequence ValueOf(ItemSink tally) => tally switch
    {
        Total { Count: > 0 } total when Kind == SummaryKind.Average =>
            Arithmetic.Apply(ArithmeticOperator.Divide, total.Sum, total.Count, timezone: 0),
        Total total => total.Sum,
        Extreme extreme => Static.KeepsEarlierResults ? extreme.Promoted : extreme.Found,
        FirstOccurrences occurrences => occurrences.Values,
        _ => Sequence.Range(1, ((Counter)tally).Count),
    };

    /// <summary>Items that are atomic-equal are equal under any collation, and in any timezone.</summary>
    private sealed class FirstOccurrences : ItemSink
    {
        private readonly HashSet<Item> _seen = new(AtomicEquality.Instance);

        public Sequence Values { get; private set; }

        public override bool Accept(Item item)
        {
            if (!item.IsAtomic)
                return Atomization.Feed(item, this);
            if (_seen.Add(item))
                Values = Values.Concat(item);
            return true;
        }
    }
}

/// <summary>The summaries of one group. An error waits until its summary is asked for, which it may never be.</summary>
internal sealed class Tallies(Summary[] summaries, Run run) : UnheldMembers
{
    /// <summary>Each is a sink or an error.</summary>
    private readonly object[] _tallies = Array.ConvertAll<Summary, object>(summaries, summary => summary.Start(run));

    public Sequence this[int index] => summaries[index].ValueOf(
        _tallies[index] as ItemSink ?? throw (ProcessingException)_tallies[index]);

    public void Add(in Context member)
    {
        for (int i = 0; i < _tallies.Length; i++)
        {
            try
            {
                if (_tallies[i] is ItemSink tally)
                    summaries[i].Items.Feed(member, tally);
            }
            catch (ProcessingException error) when (error.IsCatchable)
            {
                _tallies[i] = error;
            }
        }
    }
}

/// <summary>One summary of the current group or, with no index, its initial item.</summary>
internal sealed class CurrentSummary(int? index) : Evaluator
{
    public override Sequence Evaluate(in Context context) =>
        index is null ? context.Xslt.Group!.Initial : ((Tallies)context.Xslt.Group!.Rest!)[index.Value];
}
