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

    /// <summary>Its type, once its operands have theirs.</summary>
    public abstract SequenceType InferType();
}
