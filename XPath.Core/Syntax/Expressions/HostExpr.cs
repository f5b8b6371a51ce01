using XPath.Core.Types;

namespace XPath.Core.Syntax.Expressions;

/// <summary>
/// An expression that a host language defines, such as an XSLT instruction. It states what XPath's own kinds state in
/// the passes of this library: its operands' roles, its type and its dependencies.
/// </summary>
internal abstract class HostExpr(params Expr[] operands) : Expr(operands)
{
    /// <summary>Its name in a plan.</summary>
    public abstract string Name { get; }

    /// <summary>What it depends on beside its operands.</summary>
    public abstract Dependencies OwnDependencies { get; }

    /// <summary>The code whose effects are all that it has beside its operands', if there is such.</summary>
    public virtual ICallee? Callee => null;

    /// <summary>Whether its own effects only steer an enclosing instruction, as a break steers its loop.</summary>
    public virtual bool OnlySteers => false;

    /// <summary>Whether it only makes a string or a node of its operand, which is quick where that is short.</summary>
    public virtual bool OnlyWraps => false;

    /// <summary>
    /// Whether all that it does is evaluate its second operand with each item of its first as the focus.
    /// </summary>
    public virtual bool IsPlainLoop => false;

    /// <summary>
    /// Whether its operands are evaluated again and again for the same items, as those of a pattern are.
    /// </summary>
    public virtual bool RevisitsItems => false;

    /// <summary>Its type, once its operands have theirs.</summary>
    public abstract SequenceType InferType();
}
