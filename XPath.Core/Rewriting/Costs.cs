using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Rewriting;

/// <summary>Guesses which work is worth putting off or keeping. A wrong guess costs time, and changes no result.</summary>
internal static class Costs
{
    /// <summary>The functions that take sequences, maps or arrays without going through them.</summary>
    private static readonly HashSet<string> Immediate =
    [
        "append", "boolean", "contains", "count", "empty", "exists", "foot", "get", "head", "not", "put", "size",
        "subsequence", "tail", "trunk",
    ];

    /// <summary>Whether the work does not grow with any sequence or tree, once the variables have their values.</summary>
    public static bool IsSmall(Expr expr)
    {
        StackGuard.Check();
        return expr switch
        {
            InlineFunctionExpr => true,
            StepExpr step => step.Axis is Axis.Attribute or Axis.Self or Axis.Parent,
            CallExpr call => IsImmediate(call) && AreSmall(expr),
            FilterExpr filter => (filter.HasFixedPredicate || !filter.Source.Type.AllowsMany) && AreSmall(expr),
            PathExpr or SimpleMapExpr or ForExpr or QuantifiedExpr or DocumentOrderExpr or ReversedExpr
                or CoerceExpr { Target.AllowsMany: true } =>
                !expr.Operands[0].Type.AllowsMany && AreSmall(expr),
            ComparisonExpr { IsGeneral: true, Context.IsCompatible: false } =>
                !Array.Exists(expr.Operands, operand => operand.Type.AllowsMany) && AreSmall(expr),
            HostExpr => expr.Operands.Length == 0 && !expr.DependsOn(Dependencies.SideEffects),
            LookupExpr => expr.Operands is [{ Type.AllowsMany: false } or VariableExpr, _] && AreSmall(expr),
            SetExpr or DynamicCallExpr or NodeConstructorExpr => false,
            _ => AreSmall(expr),
        };
    }

    /// <summary>
    /// Whether it is small where its variables hold numbers or short strings, as a temporary tree that joins them is.
    /// Not where one holds an element, whose text may be that of a whole document.
    /// </summary>
    public static bool IsSmallGivenShortValues(Expr expr)
    {
        StackGuard.Check();
        return expr is LiteralExpr or VariableExpr
            || (expr is HostExpr { OnlyWraps: true } or ConcatExpr or ArithmeticExpr or CoerceExpr
                && Array.TrueForAll(expr.Operands, IsSmallGivenShortValues));
    }

    /// <summary>
    /// Whether the value can be had in parts, by evaluating the expression again for more items. It must give the same
    /// items each time. It must not call the user's code, as in a recursion the repetitions would multiply.
    /// </summary>
    public static bool CanResume(Expr expr) => expr.Type.AllowsMany
        && !expr.DependsOn(Dependencies.NewIdentity | Dependencies.SideEffects)
        && !expr.Contains(part => Effects.CalleeOf(part) is not null);

    /// <summary>Whether its items come along an axis that can be as long as the tree, or from a range of integers.</summary>
    public static bool GoesFar(Expr expr)
    {
        StackGuard.Check();
        return expr switch
        {
            StepExpr step => step.Axis > Axis.Self && !step.Axis.IsUpward,
            FilterExpr { Predicate: LiteralExpr { Value.Only.IsLong: true } } => false,
            _ => expr is RangeExpr || Array.Exists(expr.Operands, GoesFar),
        };
    }

    /// <summary>
    /// Whether it goes through many items for a result that may be much smaller. A plain path down to children does
    /// not: a wide element finds them in its index.
    /// </summary>
    public static bool Searches(Expr expr) => expr.Contains(part => part switch
    {
        StepExpr step => step.Axis is Axis.Descendant or Axis.DescendantOrSelf,
        FilterExpr filter => filter.Source.Type.AllowsMany && filter.Predicate is not LiteralExpr && !IsSmall(filter),
        SimpleMapExpr or ForExpr or QuantifiedExpr or SetExpr => !IsSmall(part),
        ComparisonExpr => Array.Exists(part.Operands, Descends),
        CallExpr call => !IsSmall(call) && !TakesOnlyFirst(call) && (Effects.CalleeOf(call) is not null
            || call.Type.AllowsMany || Array.Exists(call.Operands, operand => operand.Type.AllowsMany)),
        _ => false,
    });

    /// <summary>Whether the value is a path that can be as long as an element is wide.</summary>
    public static bool Descends(Expr expr) =>
        expr.Type.AllowsMany && expr.Contains(part => part is StepExpr { Axis: Axis.Child or Axis.Descendant });

    public static bool TakesOnlyFirst(CallExpr call) =>
        call.Is("exists") || call.Is("empty") || call.Is("not") || call.Is("boolean") || call.Is("head");

    private static bool AreSmall(Expr expr) => Array.TrueForAll(expr.Operands, IsSmall);

    private static bool IsImmediate(CallExpr call)
    {
        string name = call.Function.Name.Local;
        if (call.Function.Dependencies.HasFlag(Dependencies.SideEffects))
            return false;
        if (call.Operands.Length == 0 || Immediate.Contains(name))
            return true;

        // Other functions from single items to an atomic one are quick, unless they read a resource.
        return call.Type is { AllowsMany: false } && call.Type.IsOnly(ItemFamilies.Atomic)
            && !Array.Exists(call.Function.Parameters, parameter => parameter.Type.AllowsMany)
            && !name.StartsWith("unparsed-", StringComparison.Ordinal)
            && !name.EndsWith("-available", StringComparison.Ordinal);
    }
}
