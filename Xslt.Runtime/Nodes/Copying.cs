using XPath.Core.Types.Schemas;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Nodes;

/// <summary>Copies items to the output, for the copying instructions and the built-in rules (XSLT 4.0 §11.9).</summary>
internal static class Copying
{
    /// <summary>Starts the copy of an element or document and returns true, or copies any other item whole.</summary>
    public static bool Start(Item item, bool copiesNamespaces, bool passesNamespaces, OutputBuilder output)
    {
        if (!item.IsNode)
        {
            output.Accept(item);
            return false;
        }
        Node node = item.AsNode;
        switch (node.Kind)
        {
            case NodeKind.Element:
                NamespaceScope namespaces = copiesNamespaces ? node.Scope : NamespaceScope.Empty;
                output.StartElement(
                    node.Tree.NameOf(node.Index),
                    namespaces,
                    output.TakesItems ? node.BaseUri : null,
                    passesNamespaces);
                return true;
            case NodeKind.Document:
                StartDocument(node, output);
                return true;
            default:
                output.CopyLeaf(node);
                return false;
        }
    }

    /// <summary>
    /// Lets a copy that gets other content keep the annotations of that. Its own type no longer holds.
    /// </summary>
    public static void PreserveContent(Node original, OutputBuilder output) =>
        output.Preserve(original.Annotation is null ? null : BuiltInTypes.AnyType.Annotation);

    /// <summary>A typed value that holds names cannot be parted from its namespaces (§11.9.1).</summary>
    public static void CheckNamespaces(Node top, bool copiesNamespaces)
    {
        if (top.Tree.Annotations is null || (copiesNamespaces && top.Kind != NodeKind.Attribute))
            return;
        for (int i = top.Index; i < top.Tree.After(top.Index); i++)
        {
            if (new Node(top.Tree, i) is { Annotation.Type.IsNamespaceSensitive: true } node
                && Array.Exists(node.TypedValue.ToArray(), item => item.Kind == ItemKind.QName))
            {
                throw ErrorCode.XTTE0950.Error(
                    $"The copy of {node} would keep its type, but not the namespaces it needs");
            }
        }
    }

    public static void End(Node original, OutputBuilder output)
    {
        if (original.Kind == NodeKind.Element)
            output.EndElement();
        else
            output.EndDocument();
    }

    /// <summary>
    /// Copies an item with all that it contains. A node is a new one even where the output takes items.
    /// </summary>
    public static void Deep(Item item, bool copiesNamespaces, OutputBuilder output, string? staticBaseUri = null)
    {
        if (item.IsNode && item.AsNode is { Kind: NodeKind.Element } element && output.TakesItems)
        {
            // The copy keeps its xml:base, which xsl:copy-of resolves against its own base URI (§11.9.2).
            string? baseUri = !element.Attribute(XmlNames.Base).Exists
                ? element.BaseUri
                : staticBaseUri ?? (element.Parent.Exists ? element.Parent.BaseUri : element.Tree.BaseUri);
            NamespaceScope namespaces = copiesNamespaces ? element.Scope : NamespaceScope.Empty;
            output.StartElement(element.Name!, namespaces, baseUri, passesNamespaces: false);
        }
        else if (!Start(item, copiesNamespaces, passesNamespaces: !copiesNamespaces, output))
        {
            return;
        }
        Node node = item.AsNode;
        output.Preserve(node.Annotation);
        foreach (Node attribute in node.Attributes)
            output.CopyLeaf(attribute);
        if (StreamedDocument.Of(node) is { } document)
            Scan.FeedChildren(document, node, new Copier(copiesNamespaces, output));
        else if (copiesNamespaces)
            output.CopyChildren(node);
        else
            CopyChildrenWithoutNamespaces(node, output);
        End(node, output);
    }

    private static void StartDocument(Node document, OutputBuilder output)
    {
        bool isRoot = output.TakesItems;
        output.StartDocument(document.Tree.BaseUri);
        if (!isRoot || document.Tree.Details?.UnparsedEntities is not { } entities)
            return;
        foreach ((string name, UnparsedEntity entity) in entities)
            output.DeclareUnparsedEntity(name, entity);
    }

    private static void CopyChildrenWithoutNamespaces(Node top, OutputBuilder output)
    {
        Tree tree = top.Tree;
        int open = top.Index;
        for (int i = tree.Records[open].Start, end = tree.After(open); i < end; i++)
        {
            for (; open != tree.Records[i].Parent; open = tree.Records[open].Parent)
                output.EndElement();
            if (!Start(new Node(tree, i), copiesNamespaces: false, passesNamespaces: true, output))
                continue;
            output.Preserve(tree.Annotations?[i]);
            open = i;
        }
        for (; open != top.Index; open = tree.Records[open].Parent)
            output.EndElement();
    }
}

/// <summary>Makes a deep copy of each item of a stream as it comes.</summary>
internal sealed class Copier(bool copiesNamespaces, OutputBuilder output, string? baseUri = null) : ItemSink
{
    public override bool Accept(Item item)
    {
        if (copiesNamespaces && !output.TakesItems && StreamedDocument.Of(item) is null)
            return output.Accept(item);
        if (StackGuard.HasRoomForCall)
            Copying.Deep(item, copiesNamespaces, output, baseUri);
        else
            CopyDeeper(item);
        return true;
    }

    private void CopyDeeper(Item item) =>
        DeepStack.Continue(() => Copying.Deep(item, copiesNamespaces, output, baseUri));
}
