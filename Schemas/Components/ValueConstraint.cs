using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Components;

/// <summary>A default or fixed value.</summary>
/// <param name="Text">As it is written.</param>
/// <param name="Scope">The namespaces of the schema document, for the names in it.</param>
/// <param name="Value">Its value in the declared type.</param>
/// <param name="IsFixed">Whether no other value is allowed.</param>
internal sealed record ValueConstraint(string Text, NamespaceScope Scope, Sequence Value, bool IsFixed)
{
    /// <summary>Says that a value is not the fixed one, if it is not.</summary>
    public string? Check(string text, Sequence value) => !IsFixed || ValueEquality.AreEqual(value, Value)
        ? null
        : $"{StringValues.Quote(text)} must be {StringValues.Quote(Text)}";

    /// <summary>Whether a restriction may have another constraint, or none, in place of this one.</summary>
    public bool Permits(ValueConstraint? other) =>
        !IsFixed || (other is { IsFixed: true } && ValueEquality.AreEqual(Value, other.Value));
}
