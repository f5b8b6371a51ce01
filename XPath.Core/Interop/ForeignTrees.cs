using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using XPath.Core.Trees;

namespace XPath.Core.Interop;

/// <summary>
/// Copies of the trees that the host's navigators are in. A navigator can move to any node, so its whole tree is copied,
/// and only once: the nodes of one tree then keep their parents, their order and their identity.
/// </summary>
internal sealed class ForeignTrees
{
    /// <summary>The copy of each root and element.</summary>
    private Dictionary<object, Node>? _copies;

    public Sequence NodesOf(XPathNodeIterator iterator)
    {
        ItemList nodes = ItemList.Rent();
        for (XPathNodeIterator rest = iterator.Clone(); rest.MoveNext();)
            nodes.Add(NodeAt(rest.Current!));
        return nodes.Finish();
    }

    /// <summary>A tree is copied again if the node is new to it, or its text or attributes have changed.</summary>
    public Node NodeAt(XPathNavigator navigator)
    {
        if (navigator is NodeNavigator own)
            return own.Node;
        _copies ??= new(new PlaceComparer());
        if (Find(navigator) is { Exists: true } known && IsCurrent(known, navigator))
            return known;

        XPathNavigator root = navigator.Clone();
        root.MoveToRoot();
        if (root.NodeType is XPathNodeType.Root or XPathNodeType.Element)
        {
            Node copy = _copies[KeyOf(root)] = ForeignXml.ToNode(root);
            foreach ((XPathNavigator original, Node element) in ForeignXml.Elements(root, copy))
                _copies[KeyOf(original)] = element;
        }
        return Find(navigator) is { Exists: true } found ? found : ForeignXml.ToNode(navigator);
    }

    private static object KeyOf(XPathNavigator navigator) =>
        navigator.UnderlyingObject is (XmlNode or XObject) and var node ? node : navigator.Clone();

    private static bool IsCurrent(Node copy, XPathNavigator original)
    {
        // The text of a root is all of its tree, which would take as long to compare as to copy.
        if (original.NodeType != XPathNodeType.Root && !copy.Text.SequenceEqual(original.Value))
            return false;
        XPathNavigator attribute = original.Clone();
        for (bool more = attribute.MoveToFirstAttribute(); more; more = attribute.MoveToNextAttribute())
        {
            if (copy.AttributeValue(QName.Of(attribute.NamespaceURI, attribute.LocalName)) != attribute.Value)
                return false;
        }
        return original.NodeType != XPathNodeType.Root || original.UnderlyingObject is not (XmlNode or XObject);
    }

    /// <summary>Any other node is found from its parent: by its name, or by its place among those of its kind.</summary>
    private Node Find(XPathNavigator navigator)
    {
        if (navigator.NodeType is XPathNodeType.Root or XPathNodeType.Element)
            return _copies!.TryGetValue(KeyOf(navigator), out Node copy) ? copy : Node.None;
        XPathNavigator other = navigator.Clone();
        if (navigator.NodeType == XPathNodeType.Namespace || !other.MoveToParent()
            || Find(other) is not { Exists: true } parent)
            return Node.None;
        if (navigator.NodeType == XPathNodeType.Attribute)
            return parent.Attribute(QName.Of(navigator.NamespaceURI, navigator.LocalName));

        (NodeKind kind, int before) = (KindOf(navigator), 0);
        for (other.MoveTo(navigator); other.MoveToPrevious();)
            before += KindOf(other) == kind ? 1 : 0;
        foreach (Node child in parent.Children)
        {
            if (child.Kind == kind && before-- == 0)
                return child;
        }
        return Node.None;
    }

    private static NodeKind KindOf(XPathNavigator child) => child.NodeType switch
    {
        XPathNodeType.Element => NodeKind.Element,
        XPathNodeType.Comment => NodeKind.Comment,
        XPathNodeType.ProcessingInstruction => NodeKind.ProcessingInstruction,
        _ => NodeKind.Text,
    };

    private sealed class PlaceComparer : IEqualityComparer<object>
    {
        public new bool Equals(object? first, object? second) =>
            first is XPathNavigator one && second is XPathNavigator other
                ? one.IsSamePosition(other)
                : ReferenceEquals(first, second);

        public int GetHashCode(object place) =>
            place is XPathNavigator ? XPathNavigator.NavigatorComparer.GetHashCode(place) : place.GetHashCode();
    }
}
