using System.Xml;
using System.Xml.XPath;
using XPath.Core.Trees;

namespace XPath.Core.Interop;

/// <summary>A node as System.Xml sees one, without a copy, so that it keeps its ancestors and its identity.</summary>
internal sealed class NodeNavigator(Node node, XmlNameTable? names = null) : XPathNavigator
{
    public Node Node { get; private set; } = node;

    public override XmlNameTable NameTable { get; } = names ?? new NameTable();

    public override string BaseURI => Node.BaseUri ?? "";

    public override bool IsEmptyElement => Node is { Kind: NodeKind.Element, HasChildren: false };

    public override string LocalName => NameTable.Add(Node.Name?.Local ?? "");

    public override string Name => NameTable.Add(Node.Name?.Lexical ?? "");

    public override string NamespaceURI => NameTable.Add(Node.Name?.Namespace ?? "");

    public override string Prefix => NameTable.Add(Node.Name?.Prefix ?? "");

    public override string Value => Node.StringValue;

    public override XPathNodeType NodeType => Node.Kind switch
    {
        NodeKind.Document => XPathNodeType.Root,
        NodeKind.Element => XPathNodeType.Element,
        NodeKind.Attribute => XPathNodeType.Attribute,
        NodeKind.Text => XPathNodeType.Text,
        NodeKind.Comment => XPathNodeType.Comment,
        NodeKind.ProcessingInstruction => XPathNodeType.ProcessingInstruction,
        _ => XPathNodeType.Namespace,
    };

    /// <summary>An iterator over some nodes.</summary>
    public static XPathNodeIterator Over(Node[] nodes) => new Iterator(nodes, 0);

    public override XPathNavigator Clone() => new NodeNavigator(Node, NameTable);

    public override bool IsSamePosition(XPathNavigator other) => other is NodeNavigator own && own.Node == Node;

    public override bool MoveTo(XPathNavigator other) => other is NodeNavigator own && MoveTo(own.Node);

    public override bool MoveToId(string id) => MoveTo(Identifiers.ElementWithId(Node.Tree, id));

    public override bool MoveToParent() => MoveTo(Node.Parent);

    public override bool MoveToFirstChild() => MoveAlong(Axis.Child);

    public override bool MoveToNext() => MoveAlong(Axis.FollowingSibling);

    public override bool MoveToPrevious() => MoveAlong(Axis.PrecedingSibling);

    public override bool MoveToFirstAttribute() => MoveAlong(Axis.Attribute);

    public override bool MoveToNextAttribute() => Node.Kind == NodeKind.Attribute
        && Node.Index + 1 < Node.Tree.Count && Node.Tree.KindOf(Node.Index + 1) == NodeKind.Attribute
        && MoveTo(new Node(Node.Tree, Node.Index + 1));

    public override bool MoveToFirstNamespace(XPathNamespaceScope namespaceScope) =>
        MoveToNamespace(Node, Node.None, namespaceScope);

    public override bool MoveToNextNamespace(XPathNamespaceScope namespaceScope) =>
        Node is { Kind: NodeKind.Namespace, Parent.Exists: true } && MoveToNamespace(Node.Parent, Node, namespaceScope);

    private bool MoveToNamespace(Node element, Node after, XPathNamespaceScope scope)
    {
        bool isPast = !after.Exists;
        foreach (Node binding in element.Along(Axis.Namespace))
        {
            string prefix = binding.Name?.Local ?? "";
            bool isInherited = element.Parent is { Exists: true, Kind: NodeKind.Element } parent
                && parent.Scope.Lookup(prefix) == binding.StringValue;
            bool isWanted = scope == XPathNamespaceScope.All
                || (prefix != "xml" && (scope == XPathNamespaceScope.ExcludeXml || !isInherited));
            if (isPast && isWanted)
                return MoveTo(binding);
            isPast |= binding == after;
        }
        return false;
    }

    private bool MoveAlong(Axis axis)
    {
        AxisCursor cursor = Node.Along(axis);
        return cursor.MoveNext() && MoveTo(cursor.Current);
    }

    private bool MoveTo(Node target)
    {
        if (target.Exists)
            Node = target;
        return target.Exists;
    }

    private sealed class Iterator(Node[] nodes, int position) : XPathNodeIterator
    {
        private int _position = position;

        public override XPathNavigator? Current =>
            nodes.Length == 0 ? null : new NodeNavigator(nodes[Math.Max(_position - 1, 0)]);

        public override int CurrentPosition => _position;

        public override int Count => nodes.Length;

        public override XPathNodeIterator Clone() => new Iterator(nodes, _position);

        public override bool MoveNext() => _position < nodes.Length && ++_position > 0;
    }
}
