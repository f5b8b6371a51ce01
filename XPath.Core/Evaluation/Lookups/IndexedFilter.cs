using XPath.Core.Evaluation.Sequences;
using XPath.Core.Evaluation.Variables;
using XPath.Core.Rewriting;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Evaluation.Lookups;

/// <summary>
/// Selects the items for which some equations hold, from the fewest candidates that their indexes give. Until there
/// is an index, and wherever one cannot tell, it does what the plain filter does.
/// </summary>
/// <param name="source">Gives the items.</param>
/// <param name="equations">For each, the index of the keys and what gives the value.</param>
/// <param name="predicate">Decides on a candidate; null to give them all.</param>
/// <param name="plain">The same result without the stored source, where that is not yet kept.</param>
/// <param name="isOnlyEquation">Whether the predicate is nothing but the one equation.</param>
internal sealed class IndexedFilter(
    Evaluator source,
    (EqualityIndex Index, Evaluator Value)[] equations,
    Evaluator? predicate,
    Evaluator? plain,
    bool isOnlyEquation)
    : SlicingEvaluator
{
    private readonly AxisSlice? _slice = source as AxisSlice;
    private readonly Remembered? _remembered = source as Remembered;

    public static Evaluator For(IndexedFilterExpr filter, EvaluatorFactory factory)
    {
        (Evaluator source, Evaluator predicate) = (factory.Build(filter.Source), factory.Build(filter.Predicate));
        return new IndexedFilter(
            source,
            Build(Equation.In(filter.Predicate, null), null, factory),
            predicate,
            source is Remembered ? factory.Build(filter.Plain())
                : source is AxisSlice ? new Filter(source, predicate, mayBeNumeric: false, needsSize: false)
                : null,
            filter.Predicate is not LogicalExpr);
    }

    public static Evaluator For(CandidatesExpr loop, EvaluatorFactory factory)
    {
        Evaluator source = factory.Build(loop.Operands[0]);
        return new IndexedFilter(source, Build(loop.Equations, loop.Item, factory), null, source, isOnlyEquation: false);
    }

    public override Sequence Evaluate(in Context context) =>
        TryRead(context, out Sequence items) ? Gather(items, context) : plain!.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) =>
        TryRead(context, out Sequence items) ? Feed(items, context, sink) : plain!.Feed(context, sink);

    private static (EqualityIndex, Evaluator)[] Build(List<Equation> equations, Variable? item, EvaluatorFactory factory)
    {
        int slot = item is null ? -1 : factory.Declare(item);
        return
        [
            .. equations.Select(equation => (
                new EqualityIndex(
                    equation.Equality,
                    factory.Build(equation.Key),
                    slot,
                    [.. equation.Key.FreeVariables().Where(variable => variable != item).Select(factory.SlotOf)]),
                factory.Build(equation.Value))),
        ];
    }

    private bool TryRead(in Context context, out Sequence items)
    {
        if (_slice is not null)
            return _slice.TryList(context, out items);
        KeptValue? kept = _remembered?.Recall(context);
        items = _remembered is null ? source.Evaluate(context) : kept?.Read(context) ?? default;
        return _remembered is null || kept is not null;
    }

    private Sequence Gather(Sequence items, in Context context)
    {
        var all = new Slicer(0, long.MaxValue);
        Feed(items, context, all);
        return all.Finish();
    }

    private bool Feed(Sequence items, in Context context, ItemSink sink)
    {
        bool isDecided = predicate is null;
        if (items.Count >= EqualityIndex.FewestItems && Narrow(items, context) is { } found)
            (items, isDecided) = (found.Items, isDecided || (found.AreExact && isOnlyEquation));
        if (isDecided)
            return _slice?.Feed(items, context.Value.Only, sink) ?? items.Feed(sink);

        for (long i = 0, count = items.Count; i < count; i++)
        {
            RunGuard.Check();
            Item item = items[_slice is { IsDescending: true } ? count - 1 - i : i];
            if (_slice?.Reaches(context.Value.Only, item) != false && predicate!.Test(context.WithFocus(item))
                && !sink.Accept(item))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A value that fails is left to the predicate, which may never come to it.</summary>
    private Candidates? Narrow(Sequence items, in Context context)
    {
        Candidates? fewest = null;
        foreach ((EqualityIndex index, Evaluator value) in equations)
        {
            try
            {
                if (index.For(items, context)?.Find(value.Evaluate(context), context) is { } found
                    && found.Items.Count <= (fewest?.Items.Count ?? long.MaxValue))
                {
                    fewest = found;
                }
            }
            catch (ProcessingException error) when (error.CanWait)
            {
            }
        }

        return fewest;
    }
}
