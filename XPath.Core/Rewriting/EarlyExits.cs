using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Operators;

namespace XPath.Core.Rewriting;

/// <summary>Asks an operand for no more items than can decide the result.</summary>
internal static class EarlyExits
{
    /// <summary>A union of so many of the first nodes of each operand is soon made.</summary>
    private const int FewNodes = 64;

    /// <summary>
    /// The first nodes of a union are among the first of its operands, if those are in document order:
    /// <c>(A | B)[1]</c> becomes <c>(A[1] | B[1])[1]</c>, and so for the last. Not for <c>except</c>, which may
    /// remove them.
    /// </summary>
    public static Expr? NarrowUnion(Expr expr)
    {
        if (expr.Operands is not [SetExpr { Operator: SetOperator.Union } union, ..]
            || union.DependsOn(Dependencies.SideEffects))
        {
            return null;
        }
        long wanted = expr switch
        {
            FilterExpr { Predicate: LiteralExpr { Value: { Only.IsLong: true } or { IsRange: true } } positions } =>
                Math.Max(positions.Value.First.AsClampedLong, positions.Value.Last.AsClampedLong),
            FilterExpr filter => Reversals.FromTheEnd(filter.Predicate) == 1 ? -1 : 0,
            CallExpr call => call.Is("head") ? 1 : call.Is("foot") ? -1 : 0,
            _ => 0,
        };
        bool isLast = wanted == -1 && expr is not FilterExpr { Predicate: LiteralExpr };
        if (!isLast && wanted is <= 0 or > FewNodes)
            return null;

        bool changed = false;
        for (int i = 0; i < union.Operands.Length; i++)
        {
            Expr nodes = union.Operands[i];
            if (nodes is not ({ Type.AllowsMany: false } or FilterExpr { Predicate: LiteralExpr })
                && nodes.Order.HasFlag(NodeOrder.Sorted) && nodes.Type.IsOnly(ItemFamilies.GNode)
                && (isLast ? Reversals.Last(nodes) : PathRewrites.FirstOf(nodes, wanted)) is { } some)
            {
                (union.Operands[i], changed) = (some, true);
            }
        }

        return changed ? expr : null;
    }

    /// <summary>
    /// A count that is compared with 3 need go no further than 4: <c>count(E) = 3</c> becomes
    /// <c>count(E[1 to 4]) = 3</c>. Any four will do unless there may be duplicates, as in <c>a/..</c>.
    /// </summary>
    public static Expr? LimitCount(Expr expr)
    {
        if (expr is not ComparisonExpr)
            return null;
        int side = expr.Operands[0] is LiteralExpr ? 1 : 0;
        if (expr.Operands[side] is not CallExpr { Operands: [var items] } count || !count.Is("count")
            || expr.Operands[1 - side]
                is not LiteralExpr { Value.Only: { IsLong: true, Bits: >= 0 and < 1 << 30 and var limit } }
            || items is { Type.AllowsMany: false } or FilterExpr { Predicate: LiteralExpr }
            || items.DependsOn(Dependencies.SideEffects) || Costs.IsSmall(items))
        {
            return null;
        }

        if (limit == 0 || UnorderedOperands.IsDistinctAsFound(items))
            items = UnorderedOperands.Relax(items, allowsDuplicates: true) ?? items;
        count.Operands[0] = PathRewrites.FirstOf(items, limit + 1);
        return expr;
    }

    /// <summary>
    /// <c>string-length(E) > 0</c> need count nothing. Gives <c>E</c>, and whether the comparison holds where that has
    /// text. Not for <c>>= 0</c> or <c>&lt; 0</c>, which are the same for any text.
    /// </summary>
    public static (Expr Text, bool HoldsForAny)? TestForText(ComparisonExpr comparison) => comparison is
    {
        Operator: ComparisonOperator.Equal or ComparisonOperator.NotEqual or ComparisonOperator.Greater,
        Operands: [CallExpr { Operands: [var text] } length, LiteralExpr { Value.Only: { IsNumeric: true } zero }],
    } && length.Is("string-length") && zero.ToDouble() == 0
        ? (text, comparison.Operator != ComparisonOperator.Equal)
        : null;

    /// <summary>
    /// <c>A = preceding::x/@k</c> becomes <c>let $a := A return preceding::x[@k = $a]</c> as a condition, which
    /// stops at the first match and can use an index. Not where <c>A</c> may be a boolean, to which XPath 1.0
    /// converts the whole other side, or where the comparison can fail, as the nodes would come in another order.
    /// </summary>
    public static Expr? SearchSideways(Expr expr)
    {
        if (expr is not ComparisonExpr { IsGeneral: true, Operator: ComparisonOperator.Equal } comparison
            || expr.DependsOn(Dependencies.SideEffects))
        {
            return null;
        }

        for (int side = 1; side >= 0; side--)
        {
            Expr other = expr.Operands[1 - side];
            bool isSafe = other.Type.IsOnly(ItemFamilies.GNode | ItemFamilies.StringLike)
                || (comparison.Context.IsCompatible && other.Type.IsOnly(ItemFamilies.Numeric));
            if (!isSafe || Split(expr.Operands[side]) is not var (step, key))
                continue;
            var wanted = new Variable(null) { Type = other.Type };
            Expr value = other is LiteralExpr ? other : new VariableExpr(wanted).Annotated(other);
            key ??= new ContextValueExpr { FocusType = step.Type.Item.One }.Annotated(step);
            Expr test = new ComparisonExpr(comparison.Operator, true, key, value, comparison.Context).Annotated(expr);
            Expr found = new LogicalExpr(isAnd: true, new FilterExpr(step, test).Annotated(expr)).Annotated(expr);
            return other is LiteralExpr ? found : new LetExpr(wanted, other, found);
        }

        return null;
    }

    /// <summary>A sideways step that a path starts with, and the rest of the path if there is any.</summary>
    private static (Expr Step, Expr? Tail)? Split(Expr expr)
    {
        StackGuard.Check();
        if (PathRewrites.StepUnder(expr) is { Axis.IsSideways: true })
            return (expr, null);
        if (expr is UnorderedExpr)
            return Split(expr.Operands[0]);
        if (expr is not PathExpr path || !PathRewrites.IgnoresOrder(path)
            || !path.Right.Type.IsOnly(ItemFamilies.GNode | ItemFamilies.StringLike)
            || Split(path.Left) is not var (step, rest))
        {
            return null;
        }

        return (step, rest is null ? path.Right : new PathExpr(rest, path.Right).Annotated(path));
    }
}
