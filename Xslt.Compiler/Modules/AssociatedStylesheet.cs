using XPath.Core.Reading;
using XPath.Core.Resources;

namespace Xslt.Compiler.Modules;

/// <summary>
/// The stylesheet that a document names in an <c>xml-stylesheet</c> instruction (Associating Style Sheets 1.0).
/// </summary>
internal static class AssociatedStylesheet
{
    private const ErrorCode Failure = ErrorCode.XTSE0165;

    /// <summary>
    /// The outermost element of the first XSLT stylesheet that a document names and that is not an alternate. None if
    /// there is no such instruction, or if the document is a stylesheet itself.
    /// </summary>
    public static Node Of(Node document, ResourceGate gate)
    {
        Node root = document.FirstElement;
        if (!root.Exists || root.Name!.Namespace == Namespaces.Xslt)
            return Node.None;
        foreach (Node child in document.Children)
        {
            if (child == root)
                break;
            if (child is { Kind: NodeKind.ProcessingInstruction, Name.Local: "xml-stylesheet" }
                && HrefOf(child, gate) is { } href)
            {
                // A simplified stylesheet may name another for showing it in a browser, but then not one within it.
                bool isStylesheet = root.Attribute(XsltVersion).Exists && !href.StartsWith('#');
                return isStylesheet ? Node.None : Find(href, document, gate);
            }
        }
        return Node.None;
    }

    /// <summary>The outermost element of a module, which a fragment identifier may place within its document.</summary>
    public static Node ModuleIn(Node document, string fragment)
    {
        if (fragment.Length <= "#".Length)
            return document.FirstElement;
        if (Identifiers.ElementWithId(document.Tree, fragment[1..]) is { Exists: true } identified)
            return identified;

        // Few documents have a DTD to say that the id of an embedded stylesheet is an ID.
        foreach (Node node in document.Along(Axis.Descendant))
        {
            if (node.Name?.Namespace == Namespaces.Xslt && node.AttributeValue(QName.Of("id")) == fragment[1..])
                return node;
        }
        return Node.None;
    }

    private static QName XsltVersion => QName.Of(Namespaces.Xslt, "version");

    /// <summary>Pseudo-attributes have the syntax of attributes, so the XML parser reads them.</summary>
    private static string? HrefOf(Node instruction, ResourceGate gate)
    {
        Node tag;
        try
        {
            var options = new ReadOptions { ExpandsIncludes = false };
            tag = DocumentReader.ReadXml($"<xml-stylesheet {instruction.Text}/>", null, gate, options).FirstElement;
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.NotWellFormed))
        {
            throw Failure.Error($"The xml-stylesheet instruction is malformed: {error.Description}", error);
        }
        bool isXslt = tag.AttributeValue(QName.Of("type"))
            is null or "text/xsl" or "text/xml" or "application/xml" or "application/xslt+xml";
        return isXslt && tag.AttributeValue(QName.Of("alternate")) != "yes"
            ? tag.AttributeValue(QName.Of("href"))
            : null;
    }

    private static Node Find(string href, Node document, ResourceGate gate)
    {
        var uri = UriReference.Parse(UriReference.Resolve(document.Tree.BaseUri, href));
        if (!href.StartsWith('#'))
            document = gate.ReadXml((uri with { Fragment = "" }).ToString(), ModuleLoader.ReadOptions, Failure);
        return ModuleIn(document, uri.Fragment) is { Exists: true } root
            ? root
            : throw Failure.Error($"There is no stylesheet at {uri}");
    }
}
