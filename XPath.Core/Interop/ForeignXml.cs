using System.Xml;
using System.Xml.XPath;
using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Interop;

/// <summary>Copies what System.Xml has read or built into a tree.</summary>
internal static class ForeignXml
{
    /// <summary>
    /// The node at a navigator. An element is copied into a document of its own, without its ancestors.
    /// </summary>
    public static Node ToNode(XPathNavigator navigator, string? baseUri = null)
    {
        if (navigator is NodeNavigator own)
            return own.Node;
        if (navigator.NodeType is XPathNodeType.Root or XPathNodeType.Element)
        {
            using XmlReader reader = navigator.ReadSubtree();
            Node document = Read(reader, baseUri ?? AbsoluteOrNull(navigator.BaseURI));
            return navigator.NodeType == XPathNodeType.Root ? document : document.FirstElement;
        }
        string value = HostValues.Checked(navigator.Value);
        return navigator.NodeType switch
        {
            XPathNodeType.Attribute =>
                Orphans.Attribute(QName.Of(navigator.Prefix, navigator.NamespaceURI, navigator.LocalName), value),
            XPathNodeType.Namespace => Orphans.Namespace(new NamespaceBinding(navigator.LocalName, value)),
            XPathNodeType.ProcessingInstruction =>
                Orphans.ProcessingInstruction(QName.Of(navigator.LocalName), MarkupContent.OfInstruction(value)),
            XPathNodeType.Comment => Orphans.Comment(MarkupContent.OfComment(value)),
            _ => Orphans.Text(value),
        };
    }

    /// <summary>A document of the element that a reader is on, or else of all that it has left.</summary>
    public static Node Read(XmlReader reader, string? baseUri)
    {
        var tree = new TreeBuilder();

        // A tree of LINQ to XML need not declare its namespaces, so the events go through namespace fixup.
        var output = new OutputBuilder(tree);
        output.StartDocument(baseUri);
        try
        {
            using XmlReader? element = reader.NodeType == XmlNodeType.Element ? reader.ReadSubtree() : null;
            Copy(element ?? reader, output);
        }
        catch (XmlException error)
        {
            var location = new Location(baseUri, error.LineNumber, error.LinePosition);
            throw ErrorCode.NotWellFormed.Error(error.Message, error, location);
        }
        output.EndDocument();
        return tree.FinishAndRelease(baseUri);
    }

    public static string? AbsoluteOrNull(string? uri) =>
        !string.IsNullOrEmpty(uri) && UriReference.Parse(uri).IsAbsolute ? uri : null;

    private static void Copy(XmlReader reader, OutputBuilder output)
    {
        var scopes = new Stack<NamespaceScope>([NamespaceScope.Empty]);
        for (bool more = reader.ReadState == ReadState.Interactive || reader.Read(); more; more = reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    NamespaceScope scope = StartElement(reader, scopes.Peek(), output);
                    if (reader.IsEmptyElement)
                        output.EndElement();
                    else
                        scopes.Push(scope);
                    break;
                case XmlNodeType.EndElement when scopes.Count == 1:
                    return;
                case XmlNodeType.EndElement:
                    scopes.Pop();
                    output.EndElement();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace:
                case XmlNodeType.Whitespace when scopes.Count > 1:
                    output.Text(HostValues.Checked(reader.Value));
                    break;
                case XmlNodeType.Comment:
                    output.Comment(MarkupContent.OfComment(HostValues.Checked(reader.Value)));
                    break;
                case XmlNodeType.ProcessingInstruction:
                    output.ProcessingInstruction(
                        QName.Of(reader.Name), MarkupContent.OfInstruction(HostValues.Checked(reader.Value)));
                    break;
                case XmlNodeType.EntityReference:
                    reader.ResolveEntity();
                    break;
            }
        }
    }

    private static NamespaceScope StartElement(XmlReader reader, NamespaceScope scope, OutputBuilder output)
    {
        while (reader.MoveToNextAttribute())
        {
            if (reader is { NamespaceURI: Namespaces.Xmlns, LocalName: not "xml" })
                scope = scope.With(reader.Prefix.Length == 0 ? "" : reader.LocalName, reader.Value);
        }
        reader.MoveToElement();
        if (reader.Prefix != "xml")
            scope = scope.With(reader.Prefix, reader.NamespaceURI);
        output.StartElement(NameOf(reader), scope, null);
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != Namespaces.Xmlns)
                output.Attribute(NameOf(reader), HostValues.Checked(reader.Value));
        }
        reader.MoveToElement();
        return scope;
    }

    private static QName NameOf(XmlReader reader) => QName.Of(reader.Prefix, reader.NamespaceURI, reader.LocalName);
}
