using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Rewriting;

/// <summary>Lets nodes come as they are found where nothing asks for their order.</summary>
internal static class UnorderedOperands
{
    /// <summary>
    /// A condition, <c>exists</c>, <c>empty</c>, a general comparison and a quantifier give the same for any order of
    /// the nodes, with or without duplicates. So <c>empty(preceding-sibling::x)</c> stops at the nearest sibling. That
    /// does not reach through a position: in <c>(preceding-sibling::x)[1] = 'a'</c> the order picks the node.
    /// </summary>
    public static Expr? SkipOrdering(Expr expr)
    {
        bool changed = false;
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            Expr operand = expr.Operands[i];
            if (operand.Type.AllowsMany && IsIndifferent(expr, i) && !operand.DependsOn(Dependencies.SideEffects)
                && Relax(operand, allowsDuplicates: true) is { } relaxed)
            {
                (expr.Operands[i], changed) = (relaxed, true);
            }
        }

        if (changed && expr is ComparisonExpr comparison)
            comparison.IsUnordered = true;
        if (changed && expr is QuantifiedExpr quantified)
            quantified.IsUnordered = true;
        return changed ? expr : null;
    }

    /// <summary>The same nodes in any order, or null if nothing is to be gained.</summary>
    /// <param name="expr">An expression without effects.</param>
    /// <param name="allowsDuplicates">False before a step, where duplicates would multiply.</param>
    public static Expr? Relax(Expr expr, bool allowsDuplicates)
    {
        StackGuard.Check();
        Expr? relaxed = expr switch
        {
            DocumentOrderExpr { Operands: [var nodes] } when nodes.Type.IsOnly(ItemFamilies.GNode) =>
                Gathered(Relax(nodes, allowsDuplicates: true) ?? nodes, allowsDuplicates),
            SetExpr { Operator: SetOperator.Union } when Array.TrueForAll(expr.Operands, IsOfNodes) => Gathered(
                new SequenceExpr(Array.ConvertAll(expr.Operands, nodes => Relax(nodes, true) ?? nodes)).Annotated(expr),
                allowsDuplicates),
            ReversedExpr { Operands: [var items] } => Relax(items, allowsDuplicates) ?? items,
            FilterExpr filter when TakesAnyOrder(filter) && Relax(filter.Source, false) is { } source =>
                new FilterExpr(source, filter.Predicate) { IsOfStep = filter.IsOfStep },
            PathExpr path when PathRewrites.IgnoresOrder(path) => Relax(path, allowsDuplicates),
            LetExpr let when Relax(let.Operands[1], allowsDuplicates) is { } body =>
                new LetExpr(let.Variable, let.Operands[0], body),
            _ => null,
        };
        return relaxed?.Annotated(expr);
    }

    /// <summary>Whether the steps reach no node twice, so that it is only for their order that they are sorted.</summary>
    public static bool IsDistinctAsFound(Expr expr) => expr switch
    {
        DocumentOrderExpr or FilterExpr or ReversedExpr => IsDistinctAsFound(expr.Operands[0]),
        PathExpr path =>
            path.Order.HasFlag(NodeOrder.Distinct) && IsDistinctAsFound(path.Left) && IsDistinctAsFound(path.Right),
        _ => expr is not (SetExpr or LetExpr) && expr.Order.HasFlag(NodeOrder.Distinct),
    };

    /// <summary>
    /// A step tests all its nodes before they are sorted. A predicate after the sort may never come to a node for which
    /// it fails, so it must not meet that one first.
    /// </summary>
    private static bool TakesAnyOrder(FilterExpr filter) => PathRewrites.IgnoresOrder(filter)
        && (filter.IsOfStep || !filter.Predicate.Contains(part => part is not (StepExpr or PathExpr)));

    private static bool IsOfNodes(Expr expr) => expr.Type.IsOnly(ItemFamilies.GNode);

    /// <summary>Of items other than nodes, the first decides whether there is an effective boolean value.</summary>
    private static bool IsIndifferent(Expr expr, int operand) => expr switch
    {
        ChooseExpr or LogicalExpr => !expr.RoleOf(operand).IsTail && IsOfNodes(expr.Operands[operand]),
        FilterExpr => operand == 1 && IsOfNodes(expr.Operands[1]),
        QuantifiedExpr => operand == 0 ? !expr.DependsOn(Dependencies.SideEffects) : IsOfNodes(expr.Operands[1]),
        ComparisonExpr comparison =>
            comparison.IsGeneral && (!comparison.Context.IsCompatible || IsOfNodes(expr.Operands[operand])),
        CallExpr call => call.Is("exists") || call.Is("empty")
            || ((call.Is("not") || call.Is("boolean")) && IsOfNodes(expr.Operands[0])),
        _ => false,
    };

    private static Expr Gathered(Expr nodes, bool allowsDuplicates) =>
        allowsDuplicates || nodes.Order.HasFlag(NodeOrder.Distinct) ? nodes : new UnorderedExpr(nodes);

    private static PathExpr? Relax(PathExpr path, bool allowsDuplicates)
    {
        (Expr? left, Expr? right) = (Relax(path.Left, allowsDuplicates: false), Relax(path.Right, allowsDuplicates));
        return left is null && right is null ? null : new PathExpr(left ?? path.Left, right ?? path.Right);
    }
}
