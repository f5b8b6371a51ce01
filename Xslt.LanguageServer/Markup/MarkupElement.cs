using Xslt.LanguageServer.Text;
using Xslt.Runtime.Expressions;

namespace Xslt.LanguageServer.Markup;

/// <summary>An attribute as it is written. The span of its value lies between the quotation marks.</summary>
internal sealed record MarkupAttribute(string Name, TextSpan NameSpan, DecodedText Value)
{
    public bool DeclaresNamespace => Name == "xmlns" || Name.StartsWith("xmlns:", StringComparison.Ordinal);
}

/// <summary>
/// An element as it is written, which may be half-way. Its name is empty if only the "&lt;" is there.
/// </summary>
internal sealed class MarkupElement(string name, int start)
{
    public string Name => name;

    public string LocalName { get; } = name[(name.IndexOf(':') + 1)..];

    /// <summary>The offset of its "&lt;".</summary>
    public int Start => start;

    public TextSpan NameSpan => new(start + 1, start + 1 + name.Length);

    /// <summary>The offset after its start tag, or where that breaks off.</summary>
    public int TagEnd { get; set; }

    public bool IsTagFinished { get; set; }

    /// <summary>The offset after its end tag, or where that is taken to be missing.</summary>
    public int End { get; set; }

    public bool LacksEndTag { get; set; }

    public MarkupElement? Parent { get; set; }

    public List<MarkupElement> Children { get; } = [];

    public List<MarkupAttribute> Attributes { get; } = [];

    /// <summary>The comment that stands just before it.</summary>
    public TextSpan? Comment { get; init; }

    public NamespaceScope Scope { get; set; } = NamespaceScope.Empty;

    /// <summary>Null if it has none, or its prefix is not declared.</summary>
    public string? Namespace => Scope.Lookup(name[..Math.Max(name.IndexOf(':'), 0)]);

    public bool IsXslt => Namespace == Namespaces.Xslt;

    public bool IsTopLevel => Parent is { Parent: null, IsXslt: true };

    public IEnumerable<MarkupElement> AncestorsAndSelf
    {
        get
        {
            for (MarkupElement? element = this; element is not null; element = element.Parent)
                yield return element;
        }
    }

    /// <summary>The value of an attribute without the whitespace around it, or null.</summary>
    public string? this[string attribute] => Find(attribute) is { } found ? XmlCharacters.Trim(found.Value.Text) : null;

    /// <summary>Whether this is the XSLT element with a local name.</summary>
    public bool Is(string localName) => LocalName == localName && IsXslt;

    public MarkupAttribute? Find(string attribute) => Attributes.Find(each => each.Name == attribute);

    /// <summary>The value of a boolean attribute, or null.</summary>
    public bool? Flag(string attribute) => AttributeValues.ParseBoolean(this[attribute]);

    /// <summary>The attribute in whose value a cursor is, or null.</summary>
    public MarkupAttribute? AttributeAt(int offset) => Attributes.Find(each => each.Value.Span.Touches(offset));

    /// <summary>
    /// The local name of an attribute that speaks to the processor: one in no namespace on an XSLT element, or in the
    /// XSLT namespace on another (XSLT 4.0 §3.3). Otherwise null.
    /// </summary>
    public string? XsltNameOf(MarkupAttribute attribute) => attribute.Name.IndexOf(':') switch
    {
        < 0 => IsXslt ? attribute.Name : null,
        int colon when !IsXslt && Scope.Lookup(attribute.Name[..colon]) == Namespaces.Xslt =>
            attribute.Name[(colon + 1)..],
        _ => null,
    };

    /// <summary>The value of a standard attribute on the nearest element that has it, or null.</summary>
    public string? Inherited(string standardAttribute) => AncestorsAndSelf
        .Select(element => element.Attributes.Find(each => element.XsltNameOf(each) == standardAttribute))
        .FirstOrDefault(found => found is not null)?.Value.Text.Trim();
}
