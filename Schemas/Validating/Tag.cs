using XPath.Core.Output;

namespace Xslt.Schemas.Validating;

/// <summary>An attribute on its way through validation.</summary>
internal sealed class TagAttribute(QName name, string value)
{
    public QName Name { get; } = name;

    public string Value { get; set; } = value;

    public AttributeType Role { get; set; }

    public Location? Location { get; set; }

    public Annotation? Annotation { get; set; }
}

/// <summary>
/// An open element on its way through validation. It is held back until all its attributes are known.
/// </summary>
internal sealed class Tag(QName name, NamespaceScope scope)
{
    public QName Name { get; } = name;

    public NamespaceScope Scope { get; set; } = scope;

    public List<TagAttribute> Attributes { get; } = [];

    public Location? Location { get; set; }

    public string? EntityBase { get; set; }

    /// <summary>Null until it has been assessed.</summary>
    public Annotation Annotation { get; set; } = null!;

    /// <summary>The content that it gets if it has none.</summary>
    public string? Default { get; set; }

    /// <summary>The only content that it may have.</summary>
    public string? Fixed { get; set; }

    public bool HasContent { get; set; }

    public bool HasElements { get; set; }

    /// <summary>The value of an attribute such as <c>xsi:type</c>, or null.</summary>
    public string? Instance(string localName)
    {
        foreach (TagAttribute attribute in Attributes)
        {
            if (attribute.Name.Is(Namespaces.SchemaInstance, localName))
                return XmlCharacters.Trim(attribute.Value);
        }

        return null;
    }

    /// <summary>Adds an attribute that the schema supplies, with a prefix if it needs one.</summary>
    public TagAttribute AddDefault(QName name, string value)
    {
        string? prefix = name.Namespace.Length == 0 ? ""
            : name.Namespace == Namespaces.Xml ? "xml"
            : Array.Find(Scope.Bindings.ToArray(), bound => bound.Uri == name.Namespace && bound.Prefix.Length > 0)
                .Prefix;
        for (int n = 0; prefix is null; n++)
        {
            if (Scope.Lookup($"ns{n}") is null)
                Scope = Scope.With(prefix = $"ns{n}", name.Namespace);
        }

        Attributes.Add(new TagAttribute(name.WithPrefix(prefix), value) { Location = Location });
        return Attributes[^1];
    }

    public void Send(Receiver next)
    {
        next.StartElement(Name, Scope);
        SendDetails(Annotation, Location, next);
        if (EntityBase is not null)
            next.SetEntityBase(EntityBase);
        foreach (TagAttribute attribute in Attributes)
        {
            next.Attribute(attribute.Name, attribute.Value);
            if (attribute.Role != AttributeType.Plain)
                next.SetAttributeType(attribute.Role);
            SendDetails(attribute.Annotation, attribute.Location, next);
        }
    }

    private static void SendDetails(Annotation? annotation, Location? location, Receiver next)
    {
        if (annotation is not null)
            next.SetAnnotation(annotation);
        if (location is not null)
            next.SetLocation(location);
    }
}
