using XPath.Core.Types;

namespace XPath.Core.Model;

/// <summary>An item that can be called (XDM 4.0 §8.1). It carries whatever context it needs.</summary>
internal abstract class FunctionItem(ItemKind kind) : Carrier(kind)
{
    /// <summary>Null for an anonymous function.</summary>
    public virtual QName? Name => null;

    public abstract FunctionType Signature { get; }

    public int Arity => Signature.Parameters.Length;

    /// <summary>Two function items are the same function when their identities are equal.</summary>
    public virtual object Identity => this;

    /// <summary>Calls the function with <see cref="Arity"/> arguments, which it coerces itself.</summary>
    public abstract Sequence Call(params ReadOnlySpan<Sequence> arguments);

    /// <summary>The function as an error message names it.</summary>
    public override string ToString() =>
        Name is null ? $"an anonymous function of arity {Arity}" : $"the function {Name}#{Arity}";
}
