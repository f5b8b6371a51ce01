using XPath.Core.Output;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>An attribute on its way through validation.</summary>
internal sealed class TagAttribute
{
    public Place Place;

    public QName Name { get; set; } = null!;

    /// <summary>Where its value is in the text of the tag.</summary>
    public Range Value { get; set; }

    public AttributeType Role { get; set; }

    /// <summary>Null unless it has been validated against a declaration.</summary>
    public SimpleType? Type { get; set; }
}

/// <summary>
/// The attributes of the start tag at hand, which is held back until all of them are known. One object serves for every
/// tag, and keeps its storage.
/// </summary>
internal sealed class Tag
{
    private TagAttribute[] _attributes = [];
    private int _count;
    private TextBuffer _text;

    public ReadOnlySpan<TagAttribute> Attributes => new(_attributes, 0, _count);

    public string? EntityBase { get; set; }

    public void Clear() => (_count, _text.Length, EntityBase) = (0, 0, null);

    public ReadOnlySpan<char> ValueOf(TagAttribute attribute) => _text.Text[attribute.Value];

    public TagAttribute? Find(QName name)
    {
        foreach (TagAttribute attribute in Attributes)
        {
            if (attribute.Name.Fingerprint == name.Fingerprint)
                return attribute;
        }
        return null;
    }

    public TagAttribute Add(QName name, ReadOnlySpan<char> value)
    {
        if (_count == _attributes.Length)
            _attributes = [.. _attributes, .. Enumerable.Range(0, _count + 4).Select(_ => new TagAttribute())];
        TagAttribute attribute = _attributes[_count++];
        (attribute.Name, attribute.Role, attribute.Type, attribute.Place) = (name, AttributeType.Plain, null, default);
        attribute.Value = _text.Length..(_text.Length + value.Length);
        _text.Append(value);
        return attribute;
    }

    /// <summary>Sends the start of an element with its annotation, and these attributes with theirs.</summary>
    public void Send(OpenElement element, Annotation annotation, Receiver next)
    {
        next.StartElement(element.Name, element.Scope);
        SendDetails(annotation, element.Place.Given, next);
        if (EntityBase is not null)
            next.SetEntityBase(EntityBase);
        foreach (TagAttribute attribute in Attributes)
        {
            ReadOnlySpan<char> value = ValueOf(attribute);
            next.Attribute(attribute.Name, attribute.Type is null ? value : attribute.Type.Facets.Normalize(value));
            if (attribute.Role != AttributeType.Plain)
                next.SetAttributeType(attribute.Role);
            SendDetails(attribute.Type?.Annotation, attribute.Place.Given, next);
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
