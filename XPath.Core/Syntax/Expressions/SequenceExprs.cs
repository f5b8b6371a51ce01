using XPath.Core.Types;

namespace XPath.Core.Syntax.Expressions;

/// <summary>A value that is known at compile time.</summary>
internal sealed class LiteralExpr(Sequence value) : Expr
{
    public Sequence Value { get; } = value;

    public static LiteralExpr Empty() => new(Sequence.Empty);
}

/// <summary>An expression that reads the context value.</summary>
internal abstract class FocusExpr(params Expr[] operands) : Expr(operands)
{
    /// <summary>The type of the context value here. Set by analysis.</summary>
    public SequenceType FocusType { get; set; } = ItemType.Any.One;
}

/// <summary><c>.</c></summary>
internal sealed class ContextValueExpr : FocusExpr;

/// <summary>The comma operator, and the sequence constructors of XSLT.</summary>
internal sealed class SequenceExpr(params Expr[] operands) : Expr(operands)
{
    public static Expr Of(IReadOnlyList<Expr> operands) => operands.Count switch
    {
        0 => LiteralExpr.Empty(),
        1 => operands[0],
        _ => new SequenceExpr([.. operands]),
    };

    public override OperandRole RoleOf(int index) =>
        index == Operands.Length - 1 ? OperandRole.Tail : OperandRole.Transmitted;
}

internal sealed class RangeExpr(Expr first, Expr last) : Expr(first, last);

/// <summary>Conditions each followed by its result, and last the result for when none holds.</summary>
internal sealed class ChooseExpr(params Expr[] operands) : Expr(operands)
{
    public override OperandRole RoleOf(int index) =>
        index % 2 == 0 && index < Operands.Length - 1 ? OperandRole.Inspected : OperandRole.Tail;
}

internal sealed class OtherwiseExpr(Expr first, Expr second) : Expr(first, second)
{
    public override OperandRole RoleOf(int index) => index == 0 ? OperandRole.Transmitted : OperandRole.Tail;
}

/// <summary><c>E1 ! E2</c></summary>
internal sealed class SimpleMapExpr(Expr source, Expr body) : Expr(source, body)
{
    public override OperandRole RoleOf(int index) =>
        index == 0 ? OperandRole.Inspected : OperandRole.Transmitted.PerItem;
}

/// <summary><c>E1 -> E2</c></summary>
internal sealed class PipelineExpr(Expr source, Expr body) : Expr(source, body)
{
    public override OperandRole RoleOf(int index) =>
        index == 0 ? OperandRole.Navigated : new(Usage.Transmission, OperandFocus.AllOfFirst);
}

/// <summary><c>E1[E2]</c>. Over a step on a reverse axis, positions count from the origin.</summary>
internal sealed class FilterExpr(Expr source, Expr predicate) : Expr(source, predicate)
{
    public Expr Source => Operands[0];

    public Expr Predicate => Operands[1];

    /// <summary>Whether this is a predicate within an axis step, and not one after a step in parentheses.</summary>
    public bool IsOfStep { get; init; }

    /// <summary>Whether the predicate has the same value for every item.</summary>
    public bool HasFixedPredicate => !Predicate.DependsOn(
        Dependencies.ContextValue | Dependencies.Position | Dependencies.Root | Dependencies.SideEffects);

    /// <summary>Whether an item's position, or the number of items, can decide if it is kept.</summary>
    public bool IsPositional =>
        Predicate.Type.MayBe(ItemFamilies.Numeric) || Predicate.DependsOn(Dependencies.Position | Dependencies.Size);

    public override OperandRole RoleOf(int index) =>
        index == 0 ? OperandRole.Transmitted : OperandRole.Inspected.PerItem;
}
