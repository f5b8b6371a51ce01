using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Validating;

/// <summary>What an element may contain, once its type is known.</summary>
internal enum Content
{
    /// <summary>Anything, which is not validated.</summary>
    Skipped,
    Nilled,
    Empty,
    Simple,
    ElementOnly,
    Mixed,
}

/// <summary>An attribute that the type alternatives of descendants see, and those from further out (§3.3.5.6).</summary>
internal sealed record InheritedAttribute(QName Name, string Value, InheritedAttribute? Outer);

/// <summary>An element whose end is still to come. One object serves for all the elements at its depth.</summary>
internal sealed class OpenElement(OpenElement? parent)
{
    public Place Place;

    public OpenElement? Parent { get; } = parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>The object for its children.</summary>
    public OpenElement Child => field ??= new(this);

    /// <summary>Tells it from every other element of the document.</summary>
    public long Number { get; set; }

    public QName Name { get; set; } = null!;

    public NamespaceScope Scope { get; set; } = NamespaceScope.Empty;

    public ElementDeclaration? Declaration { get; set; }

    public TypeDefinition Type { get; set; } = ComplexType.Any;

    public Content Content { get; set; }

    /// <summary>Meaningful only for content with elements.</summary>
    public ContentState State { get; set; } = null!;

    public InheritedAttribute? Inherited { get; set; }

    /// <summary>Whether its text is gathered, to be checked at its end.</summary>
    public bool KeepsText { get; set; }

    public bool HasContent { get; set; }

    /// <summary>Whether text or elements where none belong have been reported, which is done once.</summary>
    public bool HasStrayContent { get; set; }

    /// <summary>The last child that did not fit the content model, or null.</summary>
    public QName? Misplaced { get; set; }

    public Annotation Annotation =>
        Content == Content.Nilled ? new Annotation(Type.SchemaType, IsNilled: true) : Type.Annotation;

    /// <summary>The value that it gets for having no content, or null.</summary>
    public ValueConstraint? Default => HasContent || Content <= Content.Nilled ? null : Declaration?.Value;

    /// <summary>Another element as it would be written within this one.</summary>
    public string TagFor(QName name) => $"<{Wording.Written(name, Scope)}>";

    public override string ToString() => $"<{Name.Lexical}>";
}
