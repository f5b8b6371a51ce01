using XPath.Core.Analysis;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types.Operators;

namespace XPath.Core.Rewriting;

/// <summary>Walks an axis from its other end where that end is wanted first.</summary>
internal static class Reversals
{
    /// <summary>
    /// <c>E[last()]</c> is the first item of <c>E</c> reversed, and so is <c>foot(E)</c>. The nodes of a reverse axis
    /// are in document order when it is walked from its far end. So <c>(preceding-sibling::x)[last()]</c> becomes
    /// <c>preceding-sibling::x[1]</c>. A reversal goes through predicates and paths, but not through one that counts:
    /// <c>x[position() mod 2 = 1]</c> keeps other nodes from the other end.
    /// </summary>
    public static Expr? StartFromTheEnd(Expr expr)
    {
        if (expr.DependsOn(Dependencies.SideEffects))
            return null;
        return expr switch
        {
            DocumentOrderExpr { Operands: [var nodes] } when Ordering.IsDescending(nodes) => Reverse(nodes),
            FilterExpr filter when FromTheEnd(filter.Predicate) is > 0 and var position
                && Reverse(filter.Source) is { } items =>
                new FilterExpr(items, new LiteralExpr(position).Annotated(expr)),
            CallExpr { Operands: [var input] } call when call.Is("foot") => Last(input),
            CallExpr { Operands: [var input] } call when call.Is("reverse") => Reverse(input) ?? new ReversedExpr(input),
            _ => null,
        };
    }

    /// <summary>The last item, if that can be found without the others.</summary>
    public static Expr? Last(Expr items) => Reverse(items) is { } reversed ? PathRewrites.FirstOf(reversed) : null;

    /// <summary>1 for <c>last()</c>, 2 for <c>last() - 1</c> and so on; 0 for any other predicate.</summary>
    public static long FromTheEnd(Expr predicate) => predicate switch
    {
        CallExpr call when call.Is("last") => 1,
        ArithmeticExpr
        {
            Operator: ArithmeticOperator.Subtract,
            Operands: [CallExpr call,
                LiteralExpr { Value.Only: { IsLong: true, Bits: >= 0 and < int.MaxValue and var n } }],
        } when call.Is("last") => n + 1,
        _ => 0,
    };

    /// <summary>The items last first, or null if they would all have to be found for that.</summary>
    private static Expr? Reverse(Expr expr)
    {
        StackGuard.Check();
        return expr switch
        {
            { Type.AllowsMany: false } => null,
            ReversedExpr => expr.Operands[0],
            StepExpr { Operands: [], Axis: Axis.Child or Axis.Descendant }
                or StepExpr { Operands: [], Axis.IsSideways: true } =>
                new ReversedExpr(expr).Annotated(expr),
            DocumentOrderExpr { Operands: [var nodes] } when Ordering.IsDescending(nodes) => nodes,
            FilterExpr filter when PathRewrites.IgnoresOrder(filter) && Reverse(filter.Source) is { } source =>
                new FilterExpr(source, filter.Predicate) { IsOfStep = filter.IsOfStep }.Annotated(expr),
            PathExpr path when PathRewrites.IgnoresOrder(path) => Reverse(path),
            _ => null,
        };
    }

    private static Expr? Reverse(PathExpr path)
    {
        Expr? right = path.Right.Type.AllowsMany ? Reverse(path.Right) : path.Right;
        Expr? left = path.Left.Type.AllowsMany ? Reverse(path.Left) : path.Left;
        if (right is null || (left is null && right == path.Right))
            return null;
        return new PathExpr(left ?? new ReversedExpr(path.Left).Annotated(path), right).Annotated(path);
    }
}
