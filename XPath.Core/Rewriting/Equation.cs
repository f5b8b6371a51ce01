using XPath.Core.Syntax.Expressions;
using XPath.Core.Types.Operators;

namespace XPath.Core.Rewriting;

/// <summary>The rules by which two items are equal.</summary>
internal enum Equality
{
    /// <summary><c>=</c></summary>
    General,

    /// <summary><c>=</c> in XPath 1.0 compatibility mode.</summary>
    Compatible,

    /// <summary><c>eq</c>, and the functions that take untyped text as a string.</summary>
    Value,

    /// <summary><c>is</c></summary>
    Identity,
}

/// <summary>
/// A part <c>K = V</c> of a condition on each item of a loop, where the key <c>K</c> depends on the item and the value
/// <c>V</c> does not. The condition is false for any item whose key is not the value.
/// </summary>
internal sealed record Equation(Expr Key, Expr Value, Equality Equality)
{
    /// <summary>Those that a condition is, or has among the operands of an <c>and</c>.</summary>
    /// <param name="condition">The condition.</param>
    /// <param name="item">The variable that has the item; null if that is the focus.</param>
    public static List<Equation> In(Expr condition, Variable? item)
    {
        StackGuard.Check();
        if (condition is LogicalExpr { IsAnd: true })
            return [.. condition.Operands.SelectMany(part => In(part, item))];
        if (EqualityOf(condition) is not { } equality)
            return [];
        (Expr left, Expr right) = (condition.Operands[0], condition.Operands[1]);
        return IsKey(left, item) && IsValue(right, item) ? [new(left, right, equality)]
            : IsKey(right, item) && IsValue(left, item) ? [new(right, left, equality)]
            : [];
    }

    /// <summary>Null unless this tests for equality, by code points if it compares strings.</summary>
    public static Equality? EqualityOf(Expr test) => test switch
    {
        NodeComparisonExpr { Operator: ComparisonOperator.Equal } => Equality.Identity,
        ComparisonExpr { Operator: ComparisonOperator.Equal, Context.DefaultCollation.IsCodepoint: true } comparison =>
            !comparison.IsGeneral ? Equality.Value
            : comparison.Context.IsCompatible ? Equality.Compatible
            : Equality.General,
        _ => null,
    };

    /// <summary>
    /// Whether the value can differ from one lookup to the next, so that the result cannot simply be kept.
    /// </summary>
    public bool Varies => Value.DependsOn(Dependencies.HostState | Dependencies.Focus) || Value.FreeVariables().Count > 0;

    private static bool IsKey(Expr expr, Variable? item) =>
        !expr.DependsOn(Dependencies.Position | Dependencies.Size | Dependencies.HostState) && (item is null
            ? expr.DependsOn(Dependencies.ContextValue)
            : !expr.DependsOn(Dependencies.Focus) && expr.FreeVariables().Contains(item));

    private static bool IsValue(Expr expr, Variable? item) =>
        item is null ? !expr.DependsOn(Dependencies.Focus) : !expr.FreeVariables().Contains(item);
}
