using System.Runtime.CompilerServices;
using XPath.Core.Output;

namespace XPath.Core.Trees;

/// <summary>Sends a node and all that it contains to a receiver, in one pass over the tree's arrays.</summary>
internal static class NodeEvents
{
    /// <summary>Sends any node but an attribute or a namespace, with the namespaces that it has.</summary>
    public static void Send(Node node, Receiver receiver)
    {
        bool isDocument = node.Kind == NodeKind.Document;
        if (isDocument)
            receiver.StartDocument();
        Send(node.Tree, isDocument ? 1 : node.Index, node.Tree.After(node.Index), receiver, NamespaceScope.Empty);
        if (isDocument)
            receiver.EndDocument();
    }

    /// <summary>Sends a run of siblings, whose elements inherit the namespaces of a new parent.</summary>
    public static void Send(
        Tree tree, int from, int to, Receiver receiver, NamespaceScope inherited, bool withAnnotations = true)
    {
        NodeRecord[] records = tree.Records;
        NamespaceScope? own = null;
        NamespaceScope merged = inherited;
        int top = from < to ? records[from].Parent : -1, open = top;

        // XSLT 4.0 §5.7.1: an element in no namespace keeps the inherited default from all that it contains.
        int defaultLostUntil = from;
        for (int i = from; i < to; i++)
        {
            for (int parent = records[i].Parent; open != parent; open = records[open].Parent)
                receiver.EndElement();
            if (tree.KindOf(i) != NodeKind.Element)
            {
                SendLeaf(tree, i, receiver, withAnnotations);
                continue;
            }
            QName name = tree.NameOf(i);
            if (tree.ScopeOf(i) is var scope && scope != own)
                (own, merged) = (scope, inherited == NamespaceScope.Empty ? scope : inherited.With(scope.Bindings));
            if (i >= defaultLostUntil && name.Namespace.Length == 0)
                defaultLostUntil = records[i].End;
            bool losesDefault =
                i < defaultLostUntil && merged.DefaultNamespace.Length > 0 && scope.DefaultNamespace.Length == 0;
            receiver.StartElement(name, losesDefault ? merged.With("", "") : merged);
            if (tree.Annotations?[i] is { } annotation && withAnnotations)
                receiver.SetAnnotation(annotation);
            open = i;
        }
        for (; open != top; open = records[open].Parent)
            receiver.EndElement();
    }

    /// <summary>Sends the start of a document or element, without its attributes, or else the whole node.</summary>
    public static void SendShallow(Node node, Receiver receiver)
    {
        if (node.Kind == NodeKind.Document)
            receiver.StartDocument();
        else if (node.Kind == NodeKind.Element)
            receiver.StartElement(node.Name!, node.Scope);
        else
            SendLeaf(node.Tree, node.Index, receiver);
        if (node is { Kind: NodeKind.Element, Annotation: { } annotation })
            receiver.SetAnnotation(annotation);
        if (node.Tree.Details?.EntityBases?.GetValueOrDefault(node.Index) is { } entity)
            receiver.SetEntityBase(entity);
    }

    /// <summary>Sends an attribute, a text node, a comment or a processing instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SendLeaf(Tree tree, int index, Receiver receiver, bool withAnnotations = true)
    {
        ReadOnlySpan<char> text = tree.TextOf(index);
        switch (tree.KindOf(index))
        {
            case NodeKind.Attribute:
                receiver.Attribute(tree.NameOf(index), text);
                if (tree.Details?.AttributeTypes?.TryGetValue(index, out AttributeType type) == true)
                    receiver.SetAttributeType(type);
                if (tree.Annotations?[index] is { } annotation && withAnnotations)
                    receiver.SetAnnotation(annotation);
                break;
            case NodeKind.Text when tree.Details?.Unescaped?.GetValueOrDefault(index) is { } unescaped:
                SendInParts(text, unescaped, receiver);
                break;
            case NodeKind.Text when !text.IsEmpty:
                receiver.Text(text);
                break;
            case NodeKind.Comment:
                receiver.Comment(text);
                break;
            case NodeKind.ProcessingInstruction:
                receiver.ProcessingInstruction(tree.NameOf(index), text);
                break;
        }
    }

    private static void SendInParts(ReadOnlySpan<char> text, List<Range> unescaped, Receiver receiver)
    {
        int sent = 0;
        foreach (Range part in unescaped)
        {
            if (part.Start.Value > sent)
                receiver.Text(text[sent..part.Start]);
            receiver.LastingUnescapedText(text[part]);
            sent = part.End.Value;
        }
        if (sent < text.Length)
            receiver.Text(text[sent..]);
    }
}
