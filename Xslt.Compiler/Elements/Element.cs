using XPath.Core.Syntax;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Elements;

/// <summary>An attribute in a stylesheet. Its location is where its value starts.</summary>
internal sealed record ElementAttribute(QName Name, string Value, Location? Location);

/// <summary>
/// An element of a stylesheet after preprocessing (XSLT 4.0 §3.11): comments, notes, insignificant whitespace and what
/// <c>use-when</c> excludes are gone, and shadow attributes have been evaluated.
/// </summary>
internal sealed class Element(QName name, Element? parent, NamespaceScope namespaces, Location? location)
    : Content(location)
{
    public QName Name { get; } = name;

    public Element? Parent { get; } = parent;

    /// <summary>The elements around it, nearest first.</summary>
    public IEnumerable<Element> Ancestors
    {
        get
        {
            for (Element? ancestor = Parent; ancestor is not null; ancestor = ancestor.Parent)
                yield return ancestor;
        }
    }

    public bool IsXslt { get; } = name.Namespace == Namespaces.Xslt;

    /// <summary>
    /// The namespaces that XML puts in scope. Those for names in attributes are in <see cref="Static"/>.
    /// </summary>
    public NamespaceScope NativeNamespaces { get; } = namespaces;

    /// <summary>For an <c>xs:schema</c>: the node that it was read from.</summary>
    public Node InlineSchema { get; init; }

    public List<ElementAttribute> Attributes { get; } = [];

    public List<Content> Children { get; } = [];

    /// <summary>What the standard attributes here and above say.</summary>
    public ElementSettings Settings { get; set; } = null!;

    public XsltContext Static => Settings.Static;

    /// <summary>Whether it has an error that has been reported and that rules out compiling it.</summary>
    public bool IsBroken { get; set; }

    /// <summary>Whether it says how to make a value. Many elements have a default for when they do not.</summary>
    public bool HasSelectOrContent => Find("select") is not null || Children.Count > 0;

    /// <summary>The value of an attribute in no namespace, or null.</summary>
    public string? this[string attribute] => Find(attribute)?.Value;

    /// <summary>Whether this is the XSLT element with a local name.</summary>
    public bool Is(string localName) => IsXslt && Name.Local == localName;

    /// <summary>The children that are a certain XSLT element.</summary>
    public IEnumerable<Element> ChildrenNamed(string localName)
    {
        List<Element>? found = null;
        foreach (Content child in Children)
        {
            if (child is Element { IsBroken: false } element && element.Is(localName))
                (found ??= []).Add(element);
        }
        return found ?? Enumerable.Empty<Element>();
    }

    public ElementAttribute? Find(string attribute) => Find("", attribute);

    /// <summary>A standard attribute, which is in the XSLT namespace unless the element is (§3.3).</summary>
    public ElementAttribute? FindStandard(string attribute) => Find(IsXslt ? "" : Namespaces.Xslt, attribute);

    /// <summary>The value of an attribute without the whitespace around it, or null.</summary>
    public string? Token(string attribute) => this[attribute] is { } value ? XmlCharacters.Trim(value) : null;

    /// <summary>The value of a boolean attribute, which the syntax check has passed, or null.</summary>
    public bool? Flag(string attribute) => this[attribute] is { } value ? AttributeValues.ParseBoolean(value) : null;

    /// <summary>The name in an attribute, or null.</summary>
    public QName? NameIn(string attribute) =>
        Find(attribute) is { } found ? Resolve(found.Value, found.Location) : null;

    /// <summary>
    /// The name in the attribute <c>name</c> of a declaration, which no reserved namespace may hold (§5.1.3).
    /// </summary>
    public QName DeclaredName()
    {
        QName declared = NameIn("name")!;
        return !IsReserved(declared.Namespace) || Static.Tolerates(Tolerated.IdleAttributes)
            || (declared == XsltNames.InitialTemplate && Is("template"))
            ? declared
            : throw Error(ErrorCode.XTSE0080, $"The name {declared} is in a reserved namespace", "name");
    }

    /// <summary>The names in an attribute, which may be absent.</summary>
    public QName[] NamesIn(ElementAttribute? attribute) => attribute is null
        ? []
        : Array.ConvertAll(XmlCharacters.Tokens(attribute.Value), token => Resolve(token, attribute.Location));

    /// <summary>Expands an EQName (§5.1.1).</summary>
    public QName Resolve(string name, Location? location, string defaultNamespace = "")
    {
        EQName written = EQName.Parse(name)
            ?? throw ErrorCode.XTSE0020.Error($"\"{name}\" is not a valid name", location);
        return written.Resolve(Static.Namespaces, defaultNamespace)
            ?? throw ErrorCode.XTSE0280.Error($"The prefix '{written.Prefix}' is not declared", location);
    }

    /// <summary>The sequence type in the attribute <c>as</c>, or null.</summary>
    public SequenceType? DeclaredType() =>
        Find("as") is { } type ? TypeParser.Parse(type.Value, Static, type.Location) : null;

    /// <summary>The item type in the attribute <c>as</c>, or <c>item()</c>.</summary>
    public ItemType DeclaredItemType() => Find("as") is { } type ? ItemTypeIn(type) : ItemType.Any;

    public ItemType ItemTypeIn(ElementAttribute attribute) =>
        TypeParser.Parse(attribute.Value, Static, attribute.Location) is { Cardinality: Cardinality.One } type
            ? type.Item
            : throw ErrorCode.XTSE0020.Error("Expected an item type, with no occurrence indicator", attribute.Location);

    /// <summary>
    /// An XSLT element that the specification implies within this one. It is not added to the children.
    /// </summary>
    public Element Imply(string localName, params (string Name, string Value)[] attributes)
    {
        var element = new Element(XsltNames.Of(localName), this, NativeNamespaces, Location) { Settings = Settings };
        foreach ((string attribute, string value) in attributes)
            element.Attributes.Add(new(QName.Of(attribute), value, Location));
        return element;
    }

    /// <summary>The visibility that the element declares, or null.</summary>
    public Visibility? DeclaredVisibility() =>
        Token("visibility") is { } word ? Enum.Parse<Visibility>(word, ignoreCase: true) : null;

    /// <summary>An error at this element, or at one of its attributes.</summary>
    public ProcessingException Error(ErrorCode code, string message, string? attribute = null) =>
        code.Error(message, (attribute is null ? null : Find(attribute)?.Location) ?? Location);

    /// <summary>The element as a message names it.</summary>
    public override string ToString() => IsXslt ? $"xsl:{Name.Local}" : $"<{Name.Lexical}>";

    public static bool IsReserved(string uri) => uri is Namespaces.Xslt or Namespaces.Xml
        or Namespaces.Functions or Namespaces.Math or Namespaces.Map
        or Namespaces.Array or Namespaces.Schema or Namespaces.SchemaInstance
        or Namespaces.Errors or Namespaces.Xmlns;

    private ElementAttribute? Find(string uri, string localName)
    {
        foreach (ElementAttribute attribute in Attributes)
        {
            if (attribute.Name.Is(uri, localName))
                return attribute;
        }
        return null;
    }
}
