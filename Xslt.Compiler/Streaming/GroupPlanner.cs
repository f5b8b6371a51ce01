using XPath.Core.Analysis;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Grouping;

namespace Xslt.Compiler.Streaming;

/// <summary>
/// Decides what the groups of a stream keep: only summaries of their members if nothing else is asked, or else the
/// members, which a body that reads them once can have as they come.
/// </summary>
internal sealed class GroupPlanner(Assessment assessment, Instruction grouping, GroupingParts parts)
{
    private readonly GroupReads _reads = new(grouping, parts);

    /// <summary>What the summaries take from each member.</summary>
    private readonly List<Expr> _arguments = [];

    /// <summary>Whether the condition that ends a group reads its members, so that they must all be held.</summary>
    private bool CriterionReadsGroup => parts.Method switch
    {
        GroupingMethod.MergeWhen => true,
        GroupingMethod.SplitWhen => grouping[parts.Criterion].FreeVariables().Contains(grouping.Declares.First()),
        _ => false,
    };

    private IEnumerable<Expr> ForEachGroup => grouping.Operands.Where((_, i) => GroupReads.HasOwnGroup(grouping, i));

    /// <summary>Changes how the body reads its group, and gives the <c>select</c> that goes with that.</summary>
    /// <param name="items">The plan of the population, whose nodes are whole.</param>
    public Expr Plan(Expr items)
    {
        bool isSummarized = _reads.AreAllSummarized && !CriterionReadsGroup;
        SummarizedRead[] summaries = isSummarized ? Summarize() : [];
        bool isReadOnce = !isSummarized && TryReadingOnce();
        bool needsInitialItem = _reads.Summarized.Exists(read => read.Call is null)
            || ForEachGroup.Any(part => part.DependsOn(Dependencies.ContextValue | Dependencies.Root));
        bool mayAskForSize = ForEachGroup.Any(part => part.DependsOn(Dependencies.Size));
        bool needsAllGroups = parts.IsSorted || ForEachGroup.Any(SizeUse.IsOwnIn);

        return StreamingExprs.Make("population", items.Type, [items, .. _arguments], Build);

        Evaluator Build(Evaluator[] operands, Package top) => new StreamedPopulation(operands[0])
        {
            Summaries = isSummarized
                ? [.. summaries.Select((read, i) => new Summary(read.Kind, operands[i + 1], read.Call!.Context))]
                : null,
            IsReadOnce = isReadOnce,
            NeedsAllGroups = needsAllGroups || (mayAskForSize && top.Traits.TemplatesAskForSize),
            NeedsInitialItem = needsInitialItem,
            AllowsExcerpts = !top.Traits.HasAccumulators,
        };
    }

    /// <summary>Takes each argument out of the body, to be evaluated with one member as its focus.</summary>
    private SummarizedRead[] Summarize()
    {
        foreach ((OperandPlace place, CallExpr? call, _, OperandPlace group) in _reads.Summarized)
        {
            int? index = call is null ? null : _arguments.Count;
            group.Value = Typing.Annotate(new ContextValueExpr().At(group.Value.Location));
            if (call is not null)
                _arguments.Add(place.Value);
            place.Value = StreamingExprs.OfGroup("summary", SequenceType.Any, [], _ => new CurrentSummary(index));
        }

        assessment.Of(grouping[parts.Body], assessment.Around(grouping[parts.Body])!);
        return [.. _reads.Summarized.Where(read => read.Call is not null)];
    }

    /// <summary>
    /// A body reads its group at most once if it passes the analysis with a group that consumes. Its plan then feeds
    /// the members on as it would those of any stream.
    /// </summary>
    private bool TryReadingOnce()
    {
        if (_reads.HasUnknownReader || _reads.IsForked || CriterionReadsGroup || parts.Method == GroupingMethod.By)
            return false;
        Expr body = grouping[parts.Body];
        Surroundings around = assessment.Around(body)!;
        (Streamability population, int depth) = around.Group!.Value;
        try
        {
            assessment.Of(body, around with { Group = (population with { Consumes = true }, depth) });
            return true;
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.XTSE3430))
        {
            assessment.Of(body, around);
            return false;
        }
    }
}
