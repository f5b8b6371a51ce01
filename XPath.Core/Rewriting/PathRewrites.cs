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
