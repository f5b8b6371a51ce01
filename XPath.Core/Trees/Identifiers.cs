using XPath.Core.Output;

namespace XPath.Core.Trees;

/// <summary>
/// Finds the nodes of a tree that are IDs or refer to them (XDM 4.0, the properties is-id and is-idrefs).
/// </summary>
internal static class Identifiers
{
    /// <summary>The first element in a tree with an ID, or none.</summary>
    public static Node ElementWithId(Tree tree, string id) =>
        HolderOf(tree, id) is { Exists: true, Kind: NodeKind.Attribute } attribute
            ? attribute.Parent
            : HolderOf(tree, id);

    /// <summary>The first attribute or element whose value is an ID, or none.</summary>
    public static Node HolderOf(Tree tree, string id)
    {
        TreeDetails details = tree.EnsureDetails();
        if (details.HoldersById is null)
        {
            Dictionary<string, int> elements = [];
            foreach (Node holder in NodesOf(tree, AttributeType.Id))
                elements.TryAdd(XmlCharacters.Trim(holder.StringValue), holder.Index);
            details.HoldersById = elements;
        }
        return XmlCharacters.IsNCName(id) && details.HoldersById.TryGetValue(id, out int index)
            ? new(tree, index)
            : Node.None;
    }

    public static IEnumerable<Node> NodesOf(Tree tree, AttributeType type) => Enumerable.Range(0, tree.Count)
        .Select(index => new Node(tree, index))
        .Where(node => node.Kind is NodeKind.Attribute or NodeKind.Element && node.AttributeType == type);
}
