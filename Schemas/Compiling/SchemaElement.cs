using Xslt.Schemas.Components;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>What the elements of a schema document get from the way in which the document was brought in.</summary>
/// <param name="document">The document whose defaults apply. For an override, that is the overridden one.</param>
/// <param name="targetNamespace">Its own, or that of the document which includes it.</param>
/// <param name="faults">Takes the faults.</param>
internal sealed class DocumentContext(SchemaDocument document, string targetNamespace, FaultLog faults)
{
    public SchemaDocument Document { get; } = document;

    public string TargetNamespace { get; } = targetNamespace;

    public FaultLog Faults { get; } = faults;

    /// <summary>Within a child of <c>xs:redefine</c>: the definition that it replaces.</summary>
    public SchemaElement? Redefined { get; init; }

    /// <summary>The <c>xs:defaultOpenContent</c> of the document, which follows its references, or null.</summary>
    public SchemaElement? DefaultOpenContent =>
        Document.Root.Children.ElementAtOrDefault(Document.References.Count) is { Kind: "defaultOpenContent" } node
            ? new(node, this)
            : null;
}

/// <summary>
/// An element of a schema document as a part of one schema, where its names have their final namespaces.
/// </summary>
internal sealed record SchemaElement(SyntaxNode Node, DocumentContext Context)
{
    public string Kind => Node.Kind;

    public Location? Location => Node.Location;

    /// <summary>The <c>xs:schema</c> element.</summary>
    public SchemaElement Root => new(Context.Document.Root, Context);

    public bool IsTopLevel => Node.Parent?.Kind is "schema" or "redefine" or "override";

    /// <summary>The name of what it defines, in the target namespace.</summary>
    public QName Name => QName.Of(Context.TargetNamespace, Node["name"]!);

    public IEnumerable<SchemaElement> Children => Node.Children.Select(child => new SchemaElement(child, Context));

    public string? this[string attribute] => Node[attribute];

    public bool? Flag(string attribute) => Node[attribute] is { } value ? value is "true" or "1" : null;

    /// <summary>The first child of one of some kinds, or null.</summary>
    public SchemaElement? Child(params ReadOnlySpan<string> kinds)
    {
        foreach (SyntaxNode child in Node.Children)
        {
            if (kinds.Contains(child.Kind))
                return new(child, Context);
        }
        return null;
    }

    public IEnumerable<SchemaElement> ChildrenOf(string kind) =>
        Child(kind) is null ? [] : Children.Where(child => child.Kind == kind);

    /// <summary>
    /// The value of <c>block</c> or <c>final</c>, or else the document's default, as far as it applies.
    /// </summary>
    public Derivations Keywords(string attribute, Derivations applicable)
    {
        Derivations found = Derivations.None;
        string? text = Node[attribute] ?? Context.Document.Root[attribute == "block" ? "blockDefault" : "finalDefault"];
        foreach (string keyword in text is null ? [] : XmlCharacters.Tokens(text))
            found |= keyword == "#all" ? applicable : Enum.Parse<Derivations>(keyword, ignoreCase: true);
        return found & applicable;
    }

    /// <summary>
    /// A name in an attribute. A document with no namespace of its own gives such names the one it gets.
    /// </summary>
    public QName Resolve(string lexical, string attribute)
    {
        if (!XmlCharacters.TrySplitQName(lexical, out string prefix, out string local))
            throw Error($"Found {StringValues.Quote(lexical)} in {attribute}, but expected a name", attribute);
        string uri = (prefix.Length == 0 ? Node.Scope.DefaultNamespace : Node.Scope.Lookup(prefix))
            ?? throw Error($"The prefix of {lexical} is not declared", attribute);
        bool isChameleon = uri.Length == 0 && Context.Document.TargetNamespace.Length == 0;
        return QName.Of(isChameleon ? Context.TargetNamespace : uri, local);
    }

    /// <summary>The namespace of unprefixed element names in its XPath (§3.13.2).</summary>
    public string XPathNamespace()
    {
        const string Attribute = "xpathDefaultNamespace";
        return (Node[Attribute] ?? Context.Document.Root[Attribute]) switch
        {
            null or "##local" => "",
            "##defaultNamespace" => Node.Scope.DefaultNamespace,
            "##targetNamespace" => Context.TargetNamespace,
            var uri => uri,
        };
    }

    /// <summary>A fault after which nothing can go on.</summary>
    public ProcessingException Error(string message, string? attribute = null) =>
        Context.Faults.Error(message, Node.LocationOf(attribute));

    /// <summary>Raises an error, unless the host's <c>XmlSchemaSet</c> has accepted the document.</summary>
    public void Reject(string message, string? attribute = null)
    {
        if (!Context.Document.IsFromHost)
            throw Error(message, attribute);
        Tolerate(message, attribute);
    }

    /// <summary>For a fault that <c>System.Xml.Schema</c> finds only in its plainer forms.</summary>
    public void RejectUnless(bool isTolerated, string message, string? attribute = null)
    {
        if (isTolerated)
            Tolerate(message, attribute);
        else
            Reject(message, attribute);
    }

    /// <inheritdoc cref="FaultLog.Tolerate"/>
    public void Tolerate(string message, string? attribute = null) =>
        Context.Faults.Tolerate(message, Node.LocationOf(attribute));
}
