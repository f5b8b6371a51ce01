using XPath.Core.Trees;

namespace XPath.Core.Syntax.Expressions;

/// <summary>A leading <c>/</c>.</summary>
internal sealed class RootExpr : FocusExpr;

/// <summary>
/// An axis and a node test, giving the nearest node first. Predicates are <see cref="FilterExpr"/>s around it. The
/// operand, if there is one, gives the names or keys of a dynamic node test.
/// </summary>
internal sealed class StepExpr(Axis axis, NodeTest test, params Expr[] keys) : FocusExpr(keys)
{
    public Axis Axis { get; } = axis;

    public NodeTest Test { get; } = test;

    /// <summary>Whether it is evaluated for each window of a stream, and so may select from a part of a node.</summary>
    public bool Scans { get; set; }

    public override OperandRole RoleOf(int index) => new(Usage.Absorption, OperandFocus.Other);
}

/// <summary><c>E1/E2</c> without the sorting, which is a <see cref="DocumentOrderExpr"/> around it.</summary>
internal sealed class PathExpr(Expr left, Expr right) : Expr(left, right)
{
    public Expr Left => Operands[0];

    public Expr Right => Operands[1];

    /// <summary>Whether the right side is not navigational, so that from a JNode it gives keys (§4.7.3).</summary>
    public bool RightGivesKeys { get; init; }

    public override OperandRole RoleOf(int index) =>
        index == 0 ? OperandRole.Inspected : OperandRole.Transmitted.PerItem;
}

/// <summary>Sorts GNodes into document order without duplicates, and passes other items as they are.</summary>
internal sealed class DocumentOrderExpr(Expr nodes) : Expr(nodes)
{
    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

internal enum SetOperator
{
    Union,
    Intersect,
    Except,
}

/// <summary>A union of two or more operands, or the intersection or difference of two.</summary>
internal sealed class SetExpr(SetOperator op, params Expr[] operands) : Expr(operands)
{
    public SetOperator Operator { get; } = op;

    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}
