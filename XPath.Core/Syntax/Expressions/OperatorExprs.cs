using XPath.Core.Types;
using XPath.Core.Types.Operators;

namespace XPath.Core.Syntax.Expressions;

/// <summary><c>and</c> or <c>or</c> over two or more operands.</summary>
internal sealed class LogicalExpr(bool isAnd, params Expr[] operands) : Expr(operands)
{
    public bool IsAnd { get; } = isAnd;

    public override OperandRole RoleOf(int index) => OperandRole.Inspected;
}

internal sealed class ArithmeticExpr(ArithmeticOperator op, Expr left, Expr right, StaticContext context)
    : Expr(left, right)
{
    public ArithmeticOperator Operator { get; } = op;

    public StaticContext Context { get; } = context;
}

internal sealed class UnaryExpr(bool negates, Expr operand, StaticContext context) : Expr(operand)
{
    public bool Negates { get; } = negates;

    public StaticContext Context { get; } = context;
}

/// <summary>A general comparison such as <c>=</c>, or a value comparison such as <c>eq</c>.</summary>
internal sealed class ComparisonExpr(ComparisonOperator op, bool isGeneral, Expr left, Expr right, StaticContext context)
    : Expr(left, right)
{
    public ComparisonOperator Operator { get; } = op;

    public bool IsGeneral { get; } = isGeneral;

    /// <summary>Whether a rewrite has changed the order in which the items of an operand come.</summary>
    public bool IsUnordered { get; set; }

    public StaticContext Context { get; } = context;
}

/// <summary><c>is</c>, <c>precedes</c> and the like: a comparison of places in document order.</summary>
internal sealed class NodeComparisonExpr(ComparisonOperator op, Expr left, Expr right) : Expr(left, right)
{
    public ComparisonOperator Operator { get; } = op;

    public override OperandRole RoleOf(int index) => OperandRole.Inspected;
}

/// <summary>The strings of the atomized operands in a row, with a separator between the items of any one.</summary>
internal sealed class ConcatExpr(string separator, params Expr[] operands) : Expr(operands)
{
    public string Separator { get; } = separator;
}

internal sealed class InstanceOfExpr(Expr operand, SequenceType target) : Expr(operand)
{
    public SequenceType Target { get; } = target;

    public override OperandRole RoleOf(int index) => OperandRole.Inspected;
}

internal sealed class TreatExpr(Expr operand, SequenceType target) : Expr(operand)
{
    public SequenceType Target { get; } = target;

    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

/// <summary><c>cast as</c>, or with <see cref="OnlyTests"/> <c>castable as</c>.</summary>
internal sealed class CastExpr(Expr operand, SequenceType target, StaticContext context) : Expr(operand)
{
    public SequenceType Target { get; } = target;

    public StaticContext Context { get; } = context;

    public bool OnlyTests { get; init; }
}

/// <summary>Applies the coercion rules (§3.4). Analysis drops it where they can change nothing.</summary>
internal sealed class CoerceExpr(Expr operand, SequenceType target, Role role) : Expr(operand)
{
    public SequenceType Target { get; } = target;

    public Role Role { get; } = role;

    /// <summary>Whether the XPath 1.0 compatibility rules come first (§3.4.1).</summary>
    public bool IsCompatible { get; init; }

    /// <summary>Whether those rules convert between text and numbers as XPath 1.0 itself did.</summary>
    public bool IsOfVersion1 { get; init; }

    public override OperandRole RoleOf(int index) =>
        Target.Item.IsAtomic ? OperandRole.Absorbed : OperandRole.Transmitted;
}
