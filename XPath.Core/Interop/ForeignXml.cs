using System.Xml;
using System.Xml.XPath;
using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Interop;

/// <summary>Copies what System.Xml has read or built into a tree.</summary>
internal static class ForeignXml
{
    /// <summary>
    /// The node at a navigator. An element is copied into a document of its own, with the namespaces of its
    /// ancestors but without them.
    /// </summary>
    public static Node ToNode(XPathNavigator navigator, string? baseUri = null)
    {
        if (navigator is NodeNavigator own)
            return own.Node;
        if (navigator.NodeType is XPathNodeType.Root or XPathNodeType.Element)
        {
            using XmlReader reader = navigator.ReadSubtree();
            Node document = Read(reader, baseUri ?? AbsoluteOrNull(navigator.BaseURI), navigator);
            if (navigator is IXmlLineInfo { LineNumber: > 0 } || navigator.NodeType == XPathNodeType.Root)
                Locate(document, Elements(navigator, document).Select(pair => PlaceOf(pair.Original, document.BaseUri)));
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
    public static Node Read(XmlReader reader, string? baseUri) =>
        Read(reader, baseUri, reader.NodeType == XmlNodeType.Element ? reader as IXmlNamespaceResolver : null);

    /// <summary>Each element at or below a navigator, with its copy. The navigator that is given out moves on.</summary>
    public static IEnumerable<(XPathNavigator Original, Node Copy)> Elements(XPathNavigator top, Node copy)
    {
        XPathNodeIterator originals = top.SelectDescendants(XPathNodeType.Element, matchSelf: true);
        foreach (int index in IndexesOfElements(copy.Tree))
        {
            if (originals.MoveNext())
                yield return (originals.Current!, new Node(copy.Tree, index));
        }
    }

    private static Node Read(XmlReader reader, string? baseUri, IXmlNamespaceResolver? ancestors)
    {
        var tree = new TreeBuilder();
        List<Location?> places = [];
        NamespaceScope inherited = NamespaceScope.Empty;
        foreach ((string prefix, string uri) in ancestors?.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml) ?? Nothing)
            inherited = inherited.With(prefix, uri);

        // A tree of LINQ to XML need not declare its namespaces, so the events go through namespace fixup.
        var output = new OutputBuilder(tree);
        output.StartDocument(baseUri);
        try
        {
            using XmlReader? element = reader.NodeType == XmlNodeType.Element ? reader.ReadSubtree() : null;
            Copy(element ?? reader, output, inherited, start => places.Add(PlaceOf(start, baseUri)));
        }
        catch (XmlException error)
        {
            var location = new Location(baseUri, error.LineNumber, error.LinePosition);
            throw ErrorCode.NotWellFormed.Error(error.Message, error, location);
        }
        output.EndDocument();
        Node document = tree.FinishAndRelease(baseUri);
        Locate(document, places);
        return document;
    }

    private static Dictionary<string, string> Nothing => [];

    private static IEnumerable<int> IndexesOfElements(Tree tree) =>
        Enumerable.Range(0, tree.Count).Where(index => tree.KindOf(index) == NodeKind.Element);

    /// <summary>System.Xml gives the place of the name, which is one after that of the tag.</summary>
    private static Location? PlaceOf(object element, string? uri) =>
        element is IXmlLineInfo { LineNumber: > 0 } place
            ? new Location(uri, place.LineNumber, place.LinePosition - 1)
            : null;

    /// <summary>Gives the elements their places, in order, if the first has one.</summary>
    private static void Locate(Node document, IEnumerable<Location?> places)
    {
        if (places.FirstOrDefault() is null)
            return;
        List<Location?> all = document.Tree.EnsureDetails().Locations = [.. new Location?[document.Tree.Count]];
        foreach ((int index, Location? place) in IndexesOfElements(document.Tree).Zip(places))
            all[index] = place;
    }

    public static string? AbsoluteOrNull(string? uri) =>
        !string.IsNullOrEmpty(uri) && UriReference.Parse(uri).IsAbsolute ? uri : null;

    private static void Copy(
        XmlReader reader, OutputBuilder output, NamespaceScope inherited, Action<XmlReader> atElement)
    {
        var scopes = new Stack<NamespaceScope>([inherited]);
        for (bool more = reader.ReadState == ReadState.Interactive || reader.Read(); more; more = reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    atElement(reader);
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
