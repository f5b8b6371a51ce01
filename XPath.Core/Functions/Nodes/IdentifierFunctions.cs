using System.Globalization;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Nodes;

/// <summary>F&amp;O 4.0 §12.4.</summary>
internal static class IdentifierFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        // The two differ only for an element that is itself an ID, which takes a schema.
        library.Add("fn:id($values as xs:string*, $node as node() := .) as element()*", FindById).ReturnsSortedNodes();
        library.Add("fn:element-with-id($values as xs:string*, $node as node() := .) as element()*", FindById)
            .ReturnsSortedNodes();
        library.Add("fn:idref($values as xs:string*, $node as node() := .) as node()*", FindReferences).ReturnsSortedNodes();
        library.Add("fn:generate-id($node as gnode()? := .) as xs:string", call => call.Item(0) switch
        {
            { IsNode: true, AsNode: var node } => string.Create(CultureInfo.InvariantCulture, $"d{node.Tree.Order}e{node.Place}"),
            { IsPresent: true } node => node.AsJNode.Id,
            _ => "",
        });
    }

    /// <summary>The first element in a tree with an ID, or none.</summary>
    public static Node ElementWithId(Tree tree, string id)
    {
        TreeDetails details = tree.EnsureDetails();
        if (details.ElementsById is null)
        {
            Dictionary<string, int> elements = [];
            foreach (Node attribute in AttributesOf(tree, AttributeType.Id))
                elements.TryAdd(XmlCharacters.Trim(attribute.StringValue), attribute.Parent.Index);
            details.ElementsById = elements;
        }
        return XmlCharacters.IsNCName(id) && details.ElementsById.TryGetValue(id, out int index) ? new(tree, index) : Node.None;
    }

    private static Sequence FindById(Call call)
    {
        Tree tree = DocumentOf(call.Node(1));
        ItemList elements = ItemList.Rent();
        foreach (Item value in call.Value(0))
        {
            foreach (string id in XmlCharacters.Tokens(value.AsString))
                elements.AddRange(ElementWithId(tree, id));
        }
        return DocumentOrder.Sort(elements.Finish());
    }

    private static Sequence FindReferences(Call call)
    {
        Tree tree = DocumentOf(call.Node(1));
        HashSet<string> ids =
            [.. call.Value(0).ToArray().Select(id => XmlCharacters.Trim(id.AsString)).Where(id => XmlCharacters.IsNCName(id))];
        return [.. AttributesOf(tree, AttributeType.IdRefs).Where(node => ids.Overlaps(XmlCharacters.Tokens(node.StringValue)))];
    }

    private static IEnumerable<Node> AttributesOf(Tree tree, AttributeType type) => Enumerable.Range(0, tree.Count)
        .Select(index => new Node(tree, index))
        .Where(node => node.Kind == NodeKind.Attribute && node.AttributeType == type);

    private static Tree DocumentOf(Node node) => node.Root is { Kind: NodeKind.Document } root
        ? root.Tree
        : throw ErrorCode.FODC0001.Error($"IDs are looked up in a document, but the root of this tree is {node.Root}");
}
