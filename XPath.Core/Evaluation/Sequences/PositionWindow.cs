using XPath.Core.Model.Atomic;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types.Operators;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>
/// A filter whose predicate bounds the position, as <c>[position() &gt;= $i and position() &lt; $i + 10]</c> does. Only
/// the items within the bounds are looked at, and the source stops after them. A bound must be the same for every item,
/// unlike that of <c>[position() &lt; @n]</c>. One that is not plainly a number is left to the predicate.
/// </summary>
internal sealed class PositionWindow(
    Evaluator source,
    Evaluator predicate,
    (ComparisonOperator Operator, Evaluator Value)[] bounds,
    bool isOnlyBounds,
    bool needsSize)
    : SlicingEvaluator
{
    private const long Far = long.MaxValue / 4;

    /// <summary>Null if the predicate has no bounds.</summary>
    public static PositionWindow? For(FilterExpr filter, Evaluator source, EvaluatorFactory factory)
    {
        Expr predicate = filter.Predicate;
        if (!predicate.DependsOn(Dependencies.Position) || predicate.DependsOn(Dependencies.SideEffects))
            return null;
        Expr[] parts = predicate is LogicalExpr { IsAnd: true } ? predicate.Operands : [predicate];
        (ComparisonOperator Operator, Expr Value)[] bounds = [.. parts.SelectMany(BoundIn)];
        return bounds.Length == 0 ? null : new(
            source,
            factory.Build(predicate),
            Array.ConvertAll(bounds, bound => (bound.Operator, factory.Build(bound.Value))),
            bounds.Length == parts.Length,
            predicate.DependsOn(Dependencies.Size));
    }

    public override bool Feed(in Context context, ItemSink sink)
    {
        bool isWhole = needsSize || source.IsAtHand(context);
        Sequence items = isWhole ? source.Evaluate(context) : default;
        if (isWhole && items.IsEmpty)
            return true;
        int size = needsSize ? Capacity.Check(items.Count) : 0;
        (long first, long last, bool isExact) = Window(context.WithFocus(items.First, 1, size), size);
        if (last < first)
            return true;
        if (isWhole && isExact)
            return items.Slice(first - 1, last - first + 1).Feed(sink);
        var within = new Within(isExact ? null : predicate, context, (first, last, size), sink);
        _ = isWhole ? items.Feed(within) : source.Feed(context, within);
        return !within.WasStopped;
    }

    /// <summary>The comparison of a part of a predicate, with <c>position()</c> on the left, if it is a bound.</summary>
    private static IEnumerable<(ComparisonOperator, Expr)> BoundIn(Expr part)
    {
        const Dependencies OfItem = Dependencies.ContextValue | Dependencies.Position | Dependencies.Root;
        for (int side = 0; side < 2 && part is ComparisonExpr comparison; side++)
        {
            Expr bound = part.Operands[1 - side];
            if (part.Operands[side] is CallExpr call && call.Is("position") && !bound.DependsOn(OfItem)
                && !bound.Contains(inner => inner is FilterExpr { IsPositional: true, HasFixedPredicate: false }))
            {
                yield return (side == 0 ? comparison.Operator : Mirror(comparison.Operator), bound);
            }
        }
    }

    private static ComparisonOperator Mirror(ComparisonOperator op) => op switch
    {
        ComparisonOperator.Less => ComparisonOperator.Greater,
        ComparisonOperator.LessOrEqual => ComparisonOperator.GreaterOrEqual,
        ComparisonOperator.Greater => ComparisonOperator.Less,
        ComparisonOperator.GreaterOrEqual => ComparisonOperator.LessOrEqual,
        _ => op,
    };

    /// <summary>
    /// The least and the greatest number in a bound, give or take one unless it is exact. NaN if it is no number.
    /// </summary>
    private static (double Low, double High, bool IsExact) NumbersIn(Evaluator bound, in Context focus)
    {
        try
        {
            Sequence value = bound.Evaluate(focus);
            Item item = value.Only;
            if (value.IsRange)
            {
                (double one, double other) = (value.First.ToDouble(), value.Last.ToDouble());
                return (Math.Min(one, other), Math.Max(one, other), false);
            }

            if (item.IsLong || item.IsDouble)
                return (item.ToDouble(), item.ToDouble(), true);
            double number = item.IsNumeric && item.Kind != ItemKind.Float ? item.ToDouble()
                : (item.IsUntypedNode || item.IsStringLike) && DoubleText.TryParse(item.Text, out double parsed) ? parsed
                : double.NaN;
            return (number - 1, number + 1, false);
        }
        catch (ProcessingException error) when (error.CanWait)
        {
            return (double.NaN, double.NaN, false);
        }
    }

    /// <summary>The positions beyond which the predicate is false, and whether it is true for all within them.</summary>
    private (long First, long Last, bool IsExact) Window(in Context focus, int size)
    {
        (double first, double last, bool isExact) = (1, needsSize ? size : Far, isOnlyBounds);
        foreach ((ComparisonOperator op, Evaluator value) in bounds)
        {
            (double low, double high, bool isNumber) = NumbersIn(value, focus);
            (double from, double to) = op switch
            {
                _ when double.IsNaN(low) => (1, Far),
                ComparisonOperator.Less => (1, Math.Ceiling(high) - 1),
                ComparisonOperator.LessOrEqual => (1, Math.Floor(high)),
                ComparisonOperator.Greater => (Math.Floor(low) + 1, Far),
                ComparisonOperator.GreaterOrEqual => (Math.Ceiling(low), Far),
                ComparisonOperator.Equal => (Math.Ceiling(low), Math.Floor(high)),
                _ => (isNumber && low == 1 ? 2 : 1, isNumber && needsSize && low == size ? size - 1 : Far),
            };
            isExact &= isNumber && !double.IsNaN(low) && (op != ComparisonOperator.NotEqual || from > 1 || to < Far);
            (first, last) = (Math.Max(first, from), Math.Min(last, to));
        }

        return ((long)Math.Min(first, Far), (long)Math.Max(last, 0), isExact);
    }

    private sealed class Within(
        Evaluator? predicate, Context context, (long First, long Last, int Size) window, ItemSink next)
        : ItemSink
    {
        private long _position;

        public bool WasStopped { get; private set; }

        public override bool MayStop => window.Last < Far || next.MayStop;

        public override bool Accept(Item item)
        {
            RunGuard.Check();
            if (++_position < window.First)
                return true;
            if (predicate?.Test(context.WithFocus(item, Capacity.Check(_position), window.Size)) != false)
                WasStopped = !next.Accept(item);
            return !WasStopped && _position < window.Last;
        }

        public override bool AcceptAll(Sequence items)
        {
            long skipped = Math.Clamp(window.First - 1 - _position, 0, items.Count);
            _position += skipped;
            items = items.Slice(skipped, window.Last - _position);
            if (predicate is not null)
                return base.AcceptAll(items);
            _position += items.Count;
            WasStopped = !items.Feed(next);
            return !WasStopped && _position < window.Last;
        }
    }
}
