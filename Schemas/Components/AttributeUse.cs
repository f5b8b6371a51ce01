namespace Xslt.Schemas.Components;

/// <summary>
/// An attribute declaration together with its use in a type (XSD 1.1 part 1 §3.2, §3.5). A global declaration is the
/// optional use that a wildcard makes of it.
/// </summary>
internal sealed class AttributeUse(QName name, SimpleType type)
{
    public QName Name { get; } = name;

    public SimpleType Type { get; } = type;

    public ValueConstraint? Value { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether the type alternatives of descendants see it.</summary>
    public bool IsInheritable { get; init; }
}
