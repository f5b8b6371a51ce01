using XPath.Core.Analysis;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Operators;

namespace XPath.Core.Rewriting;

/// <summary>Makes paths and filters visit fewer nodes and sort less.</summary>
internal static class PathRewrites
{
    /// <summary>
    /// <c>E/descendant-or-self::gnode()/child::x[P]</c> becomes <c>E/descendant::x[P]</c>. Not if a predicate is
    /// positional: <c>//x[1]</c> is every first x of a parent, and <c>/descendant::x[1]</c> is one node.
    /// </summary>
    public static Expr? UseDescendantAxis(Expr expr)
    {
        if (expr is not PathExpr path || Unsorted(path.Left) is not PathExpr { Right: StepExpr between } start
            || between.Axis != Axis.DescendantOrSelf || between.Test != NodeTest.Any)
        {
            return null;
        }
        return Descend(path.Right) is { } descendants ? new PathExpr(start.Left, descendants) : null;
    }

    /// <summary>
    /// Drops a sort whose operand is in order already, or whose result the sort of a longer path covers.
    /// </summary>
    public static Expr? DropSort(Expr expr)
    {
        if (expr is DocumentOrderExpr { Operands: [var nodes] })
        {
            bool isSorted = nodes.Order.HasFlag(NodeOrder.Sorted)
                && (nodes.Type.IsOnly(ItemFamilies.GNode) || !nodes.Type.AllowsMany);
            return isSorted || !nodes.Type.MayBe(ItemFamilies.GNode) ? nodes : null;
        }
        if (expr is not PathExpr { RightGivesKeys: false } path || !path.Right.Type.IsOnly(ItemFamilies.GNode))
            return null;
        if (path.Right is DocumentOrderExpr)
            return new PathExpr(path.Left, Unsorted(path.Right));

        // Duplicates are not left for later: in //a/../b/../c they would multiply at each step.
        bool canWait = path.Left is DocumentOrderExpr && Unsorted(path.Left).Order.HasFlag(NodeOrder.Distinct)
            && path.Left.Type.IsOnly(ItemFamilies.GNode) && !path.Right.DependsOn(Dependencies.Position);
        return canWait ? new PathExpr(Unsorted(path.Left), path.Right) : null;
    }

    /// <summary><c>a | b</c> becomes <c>child::(a|b)</c>, and <c>@* | node()</c> becomes <c>(@*, node())</c>.</summary>
    public static Expr? MergeSteps(Expr expr)
    {
        if (expr is not SetExpr { Operator: SetOperator.Union }
            || !Array.TrueForAll(expr.Operands,
                step => step is StepExpr { Axis: Axis.Child or Axis.Attribute, Operands: [] }))
        {
            return null;
        }
        Expr[] steps =
        [
            .. expr.Operands.Cast<StepExpr>().GroupBy(step => step.Axis).OrderByDescending(group => group.Key)
                .Select(group =>
                Like(group.First(), group.Key, new NodeTest([.. group.SelectMany(step => step.Test.Alternatives)]))),
        ];
        return SequenceExpr.Of(steps);
    }

    /// <summary>
    /// <c>E[position() = N]</c> becomes <c>E[N]</c>, and <c>E[position() &gt; 1]</c> becomes <c>E[2 to …]</c>, so
    /// that the predicate is evaluated once and the items are picked by index.
    /// </summary>
    public static Expr? UseSubscript(Expr expr)
    {
        if (expr is not FilterExpr
            { Predicate: ComparisonExpr { Operands: [CallExpr position, var bound] } comparison } filter
            || !position.Is("position") || !bound.Type.IsOne(ItemFamilies.Numeric)
            || bound.DependsOn(Dependencies.All & ~Dependencies.Size))
        {
            return null;
        }
        if (comparison.Operator == ComparisonOperator.Equal)
            return new FilterExpr(filter.Source, bound);
        if (bound is not LiteralExpr { Value.Only: { IsLong: true, Bits: > 0 and < int.MaxValue and var n } })
            return null;
        const long Last = long.MaxValue / 4;
        (long from, long to) = comparison.Operator switch
        {
            ComparisonOperator.Less => (1, n - 1),
            ComparisonOperator.LessOrEqual => (1, n),
            ComparisonOperator.Greater => (n + 1, Last),
            ComparisonOperator.GreaterOrEqual => (n, Last),
            _ => n == 1 ? (2, Last) : (0L, 0L),
        };
        return from == 0
            ? null
            : new FilterExpr(filter.Source, Typing.Annotate(new LiteralExpr(Sequence.Range(from, to + 1 - from))));
    }

    /// <summary>
    /// In <c>a/following-sibling::b</c> the first <c>a</c> of each parent reaches all that the others do, so only that
    /// one is walked from. Not with a position: <c>a/following-sibling::b[1]</c> is another node for each.
    /// </summary>
    public static Expr? SkipCoveredOrigins(Expr expr)
    {
        if (expr is not DocumentOrderExpr { Operands: [PathExpr { Left: not FarthestOriginsExpr } path] }
            || !path.Left.Type.AllowsMany || path.Right.DependsOn(Dependencies.SideEffects)
            || StepUnder(path.Right) is not { Axis.IsSideways: true } step)
        {
            return null;
        }

        Expr origins = new FarthestOriginsExpr(Unsorted(path.Left), step.Axis).Annotated(path);
        return new DocumentOrderExpr(new PathExpr(origins, path.Right).Annotated(path));
    }

    /// <summary>
    /// The step that is left when reversals, and predicates that do not count, are taken off. Else null.
    /// </summary>
    public static StepExpr? StepUnder(Expr expr)
    {
        while (expr is FilterExpr { IsPositional: false } or ReversedExpr)
            expr = expr.Operands[0];
        return expr is StepExpr { Operands: [] } step ? step : null;
    }

    /// <summary>A new expression, analysed, at the place of the one that it comes from.</summary>
    public static Expr Annotated(this Expr expr, Expr origin) => Typing.Annotate(expr.At(origin.Location));

    /// <summary>The first item of an expression or, with a count, its first items.</summary>
    public static Expr FirstOf(Expr items, long count = 1) =>
        new FilterExpr(items, new LiteralExpr(Sequence.Range(1, count)).Annotated(items)).Annotated(items);

    /// <summary>Whether the right side gives the same for an item wherever that comes, and has no effects.</summary>
    public static bool IgnoresOrder(PathExpr path) => !path.RightGivesKeys
        && !path.Right.DependsOn(Dependencies.Position | Dependencies.Size | Dependencies.SideEffects);

    /// <summary>The same for the predicate of a filter.</summary>
    public static bool IgnoresOrder(FilterExpr filter) =>
        !filter.IsPositional && !filter.Predicate.DependsOn(Dependencies.SideEffects);

    private static Expr Unsorted(Expr expr) => expr is DocumentOrderExpr ? expr.Operands[0] : expr;

    private static Expr? Descend(Expr expr) => expr switch
    {
        StepExpr { Axis: Axis.Child, Operands: [] } step => Like(step, Axis.Descendant, step.Test),
        FilterExpr { IsPositional: false } filter when Descend(filter.Source) is { } source =>
            Typing.Annotate(new FilterExpr(source, filter.Predicate).At(filter.Location)),
        _ => null,
    };

    private static Expr Like(StepExpr step, Axis axis, NodeTest test) =>
        Typing.Annotate(new StepExpr(axis, test) { FocusType = step.FocusType, Location = step.Location });
}
