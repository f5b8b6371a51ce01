using XPath.Core.Trees;

namespace XPath.Core.Syntax.Expressions;

/// <summary>The items of its operand, last first. Over a step, it walks the axis from the far end.</summary>
internal sealed class ReversedExpr(Expr items) : Expr(items)
{
    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

/// <summary>
/// The GNodes of its operand as they come, with few duplicates, where neither order nor duplicates matter.
/// </summary>
internal sealed class UnorderedExpr(Expr nodes) : Expr(nodes)
{
    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

/// <summary>Those of some origins from which an axis reaches all that it reaches from any of them.</summary>
internal sealed class FarthestOriginsExpr(Expr origins, Axis axis) : Expr(origins)
{
    public Axis Axis { get; } = axis;

    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

/// <summary>
/// A value that the run keeps for each of the last few values of its anchor, the one thing that it depends on.
/// </summary>
internal sealed class RememberedExpr(Expr value, Expr anchor) : Expr(value)
{
    /// <summary>A variable, the context item, the current group, or a path upwards from one of them.</summary>
    public Expr Anchor { get; } = anchor;

    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

/// <summary>
/// A step on a sideways axis, with predicates that depend only on the node that they test. From any origin it selects a
/// slice of one list, which the run may keep.
/// </summary>
internal sealed class AxisSliceExpr(Expr step, Axis axis) : Expr(step)
{
    public Axis Axis { get; } = axis;

    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}
