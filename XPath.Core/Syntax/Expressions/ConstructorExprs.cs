using XPath.Core.Trees;

namespace XPath.Core.Syntax.Expressions;

/// <summary>
/// A map constructor. Each operand gives maps to merge; <c>key: value</c> is a <see cref="MapEntryExpr"/>.
/// </summary>
internal sealed class MapExpr(Expr[] entries) : Expr(entries)
{
    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

/// <summary>A map of one entry.</summary>
internal sealed class MapEntryExpr(Expr key, Expr value) : Expr(key, value)
{
    public override OperandRole RoleOf(int index) => index == 0 ? OperandRole.Absorbed : OperandRole.Navigated;
}

/// <summary>An array with a member for each operand or, if it is curly, for each item of its one operand.</summary>
internal sealed class ArrayExpr(bool isCurly, params Expr[] operands) : Expr(operands)
{
    public bool IsCurly { get; } = isCurly;

    public override OperandRole RoleOf(int index) => OperandRole.Navigated;
}

/// <summary><c>E?K</c>, or with one operand <c>E?*</c>.</summary>
internal sealed class LookupExpr(params Expr[] operands) : Expr(operands)
{
    public override OperandRole RoleOf(int index) => index == 0 ? OperandRole.Inspected : OperandRole.Absorbed;
}

/// <summary><c>E1 +:= E2</c></summary>
internal sealed class RecordPutExpr(Expr record, Expr changes) : Expr(record, changes)
{
    public override OperandRole RoleOf(int index) => OperandRole.Inspected;
}

/// <summary>
/// A computed node constructor (§4.13.2): its name, empty for the kinds that have none, and its content.
/// </summary>
internal sealed class NodeConstructorExpr(NodeKind kind, Expr name, Expr content, StaticContext context)
    : Expr(name, content)
{
    public NodeKind Kind { get; } = kind;

    public StaticContext Context { get; } = context;
}
