using System.Globalization;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Nodes;

/// <summary>The functions on the identifiers of nodes (F&amp;O 4.0 §12.4).</summary>
internal static class IdentifierFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        // The two differ only for an element that is itself an ID, which takes a schema.
        library.Add("fn:id($values as xs:string*, $node as node() := .) as element()*", call =>
            FindById(call, givesOwners: false)).ReturnsSortedNodes();
        library.Add("fn:element-with-id($values as xs:string*, $node as node() := .) as element()*", call =>
            FindById(call, givesOwners: true)).ReturnsSortedNodes();
        library.Add("fn:idref($values as xs:string*, $node as node() := .) as node()*", FindReferences)
            .ReturnsSortedNodes();
        library.Add("fn:generate-id($node as gnode()? := .) as xs:string", call => call.Item(0) switch
        {
            { IsNode: true, AsNode: { Kind: NodeKind.Namespace, Parent: { Exists: true } owner } node } => string.Create(
                CultureInfo.InvariantCulture, $"d{owner.Tree.Order}e{owner.Place}n{node.NamespaceIndex}"),
            { IsNode: true, AsNode: var node } =>
                string.Create(CultureInfo.InvariantCulture, $"d{node.Tree.Order}e{node.Place}"),
            { IsPresent: true } node => node.AsJNode.Id,
            _ => "",
        }).Inspects();
    }

    private static Sequence FindById(Call call, bool givesOwners)
    {
        Tree tree = DocumentOf(call.Node(1));
        ItemList elements = ItemList.Rent();
        foreach (Item value in call.Value(0))
        {
            foreach (string id in XmlCharacters.Tokens(value.AsString))
            {
                Node holder = Identifiers.HolderOf(tree, id);
                if (holder.Exists && (givesOwners || holder.Kind == NodeKind.Attribute))
                    holder = holder.Parent;
                if (holder is { Exists: true, Kind: NodeKind.Element })
                    elements.Add(holder);
            }
        }
        return DocumentOrder.Sort(elements.Finish());
    }

    private static Sequence FindReferences(Call call)
    {
        Tree tree = DocumentOf(call.Node(1));
        HashSet<string> ids = [.. call.Value(0).ToArray().Select(id => XmlCharacters.Trim(id.AsString))];
        ids.RemoveWhere(id => !XmlCharacters.IsNCName(id));
        IEnumerable<Node> references = Identifiers.NodesOf(tree, AttributeType.IdRefs);
        return [.. references.Where(node => ids.Overlaps(XmlCharacters.Tokens(node.StringValue)))];
    }

    private static Tree DocumentOf(Node node) => node.Root is { Kind: NodeKind.Document } root
        ? root.Tree
        : throw ErrorCode.FODC0001.Error($"IDs are looked up in a document, but the root of this tree is {node.Root}");
}
