using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Rewriting;

/// <summary>What the expression around an operand does with it, as far as that makes its value worth keeping.</summary>
[Flags]
internal enum Use
{
    None = 0,

    /// <summary>It is the end of the body's result, where a call must stay a tail call.</summary>
    Tail = 1,

    /// <summary>A few of its items are picked or looked up, which is quick only in a value that is stored.</summary>
    Searched = 2,

    /// <summary>It is evaluated for the same context item again and again.</summary>
    SameFocus = 4,

    /// <summary>A predicate picks from it, most often among the first items.</summary>
    Nearest = 8,

    /// <summary>It is the right side of a path.</summary>
    Step = 16,

    /// <summary>It is a part of an <see cref="AxisSliceExpr"/>.</summary>
    Sliced = 32,
}

/// <summary>
/// Decides what a run keeps from one evaluation to the next, where no loop in the same body shows the repetition.
/// </summary>
internal static class Keeping
{
    /// <summary>The use of an operand, given that of the expression.</summary>
    public static Use UseOf(Expr expr, int operand, Use outer) => expr switch
    {
        FilterExpr filter when operand == 1 =>
            PathRewrites.StepUnder(filter.Source) is { Axis.IsUpward: true } ? Use.SameFocus : Use.None,
        FilterExpr { Predicate: LiteralExpr } => Use.Nearest,
        FilterExpr filter when PicksByVariable(filter) => Use.Searched | Use.SameFocus,
        FilterExpr => (outer & Use.Sliced) | Use.Nearest,
        ReversedExpr => outer & Use.Sliced,
        IndexedFilterExpr => operand == 0 ? Use.Searched | Use.SameFocus : Use.None,
        PathExpr => operand == 1 ? Use.Step : Use.None,
        SetExpr => Use.Searched,
        ComparisonExpr { IsGeneral: true } when Equation.EqualityOf(expr) is not null
            && Costs.Descends(expr.Operands[operand]) => Use.Searched,
        CallExpr call when operand == 0 && (call.Is("index-of") || call.Is("subsequence")) => Use.Searched,
        HostExpr { RevisitsItems: true } => Use.SameFocus,
        _ => expr.RoleOf(operand).IsTail ? outer & Use.Tail : Use.None,
    };

    /// <summary>
    /// The anchor by which to remember a value, or null. The value has no effects and makes no nodes, so it is the same
    /// whenever its anchor is.
    /// </summary>
    public static Expr? AnchorOf(Expr expr, Use use)
    {
        // The parts of a let are tried by themselves, so that its variable can still be deferred.
        if (expr is LetExpr or HostExpr or StepExpr { Axis: not (Axis.Child or Axis.Descendant) }
            || (expr is StepExpr && !use.HasFlag(Use.Searched)) || use.HasFlag(Use.Sliced))
        {
            return null;
        }

        return Anchors.Of(expr, use.HasFlag(Use.SameFocus)) is { } anchor && CanBeLarge(anchor.Type)
            && (use.HasFlag(Use.Searched) ? expr.Type.AllowsMany && !Costs.IsSmall(expr) : Costs.Searches(expr))
            && !(anchor is ContextValueExpr && expr.Contains(part => part is StepExpr { Axis.IsSideways: true }))
            && !IsTailCall(expr, use)
                ? anchor
                : null;
    }

    public static bool IsTailCall(Expr expr, Use use) =>
        use.HasFlag(Use.Tail) && expr is not (PathExpr or FilterExpr or DocumentOrderExpr)
        && expr.Contains(part => Effects.CalleeOf(part) is not null);

    /// <summary>
    /// The axis of a sideways step whose nodes are a slice of one list for all the siblings, or for the whole tree.
    /// Else null: <c>following::x[@k &lt; $k]</c> keeps other nodes for each <c>$k</c>. The predicates are tried on
    /// nodes that nobody asked for, so they must be quick. The nearest node, or sibling of a name, is soon found anyway.
    /// </summary>
    public static Axis? SlicedAxis(Expr expr, Use use)
    {
        if (use.HasFlag(Use.Sliced) || PathRewrites.StepUnder(expr) is not { Axis.IsSideways: true } step
            || expr.DependsOn(Dependencies.All & ~Dependencies.ContextValue))
        {
            return null;
        }

        if (expr == step && use.HasFlag(Use.Nearest)
            && (step.Test.Only?.Name is null || step.Axis is Axis.FollowingSibling or Axis.PrecedingSibling))
        {
            return null;
        }
        bool isSlow = expr.Contains(part => part != step && (part is VariableExpr or StepExpr { Axis.IsSideways: true }
            || Effects.CalleeOf(part) is not null));
        return isSlow ? null : step.Axis;
    }

    /// <summary>Nothing is ever kept for a small anchor, such as one number.</summary>
    private static bool CanBeLarge(SequenceType type) =>
        type.AllowsMany || type.MayBe(ItemFamilies.GNode | ItemFamilies.StringLike | ItemFamilies.AnyFunction);

    private static bool PicksByVariable(FilterExpr filter) => filter.IsPositional
        && (filter.HasFixedPredicate || !filter.Predicate.DependsOn(Dependencies.ContextValue))
        && filter.Predicate.Contains(part => part is VariableExpr);
}
