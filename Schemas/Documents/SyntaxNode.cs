namespace Xslt.Schemas.Documents;

/// <summary>An attribute of a schema element. Its whitespace is collapsed, unless it is free text.</summary>
internal readonly record struct SyntaxAttribute(string Name, string Value, Location? Location);

/// <summary>
/// An element of a schema document, once it has been checked against the <see cref="SyntaxTable"/>. Annotations, foreign
/// attributes and the parts for other versions of XSD are gone.
/// </summary>
internal sealed class SyntaxNode(Node element, SyntaxAttribute[] attributes, SyntaxNode? parent)
{
    /// <summary>The local name, such as <c>complexType</c>.</summary>
    public string Kind { get; } = element.Name!.Local;

    public NamespaceScope Scope { get; } = element.Scope;

    public Location? Location { get; } = element.Location;

    /// <summary>Known only for the elements that have a use for it.</summary>
    public string? BaseUri { get; } =
        Array.Exists(attributes, attribute => attribute.Name is "schemaLocation" or "test") ? element.BaseUri : null;

    public SyntaxNode? Parent { get; } = parent;

    /// <summary>Its index among the children of its parent.</summary>
    public int Position { get; } = parent?.Children.Count ?? 0;

    public List<SyntaxNode> Children { get; } = [];

    public ReadOnlySpan<SyntaxAttribute> Attributes => attributes;

    /// <summary>The value of an attribute, or null.</summary>
    public string? this[string attribute] => Find(attribute).Value;

    /// <summary>The place of an attribute if it is there, and otherwise that of the element.</summary>
    public Location? LocationOf(string? attribute) => Find(attribute).Location ?? Location;

    private SyntaxAttribute Find(string? name)
    {
        foreach (SyntaxAttribute attribute in attributes)
        {
            if (attribute.Name == name)
                return attribute;
        }
        return default;
    }
}
