namespace XPath.Core.Trees;

/// <summary>Makes new windows of a streamed document from parts of old ones.</summary>
internal static class Excerpts
{
    /// <summary>
    /// The same streamed element, which is whole, in a window that has nothing else but the start tags of its
    /// ancestors. Keeping that one keeps little alive.
    /// </summary>
    public static Node Of(Node element)
    {
        (Tree tree, StreamWindow window) = (element.Tree, element.Tree.Window!);
        List<int> ancestors = StartTagsTo(element.Parent);
        var builder = new TreeBuilder();
        IEnumerable<int> own = Enumerable.Range(element.Index, tree.After(element.Index) - element.Index);
        Send(tree, ancestors.Concat(own), open: -1, builder);
        Tree excerpt = builder.FinishAndRelease(tree.BaseUri, tree.Details!.DocumentUri).Tree;
        new StreamWindow(window.Series, [.. ancestors.Select(window.PlaceOf)], element.Place, -1).Describe(excerpt);
        return new Node(excerpt, ancestors.Count);
    }

    /// <summary>The indexes of a document or element, its ancestors and their attributes, in order.</summary>
    public static List<int> StartTagsTo(Node node)
    {
        List<int> indexes = [];
        for (int open = node.Index; open >= 0; open = node.Tree.Records[open].Parent)
        {
            for (int i = node.Tree.Records[open].Start - 1; i >= open; i--)
                indexes.Add(i);
        }
        indexes.Reverse();
        return indexes;
    }

    /// <summary>Starts a tree with some nodes of a window, and leaves one of them open with its ancestors.</summary>
    public static void Send(Tree window, IEnumerable<int> indexes, int open, TreeBuilder builder)
    {
        int last = -1;
        foreach (int index in indexes)
        {
            for (; last != window.Records[index].Parent; last = window.Records[last].Parent)
                builder.EndElement();
            var node = new Node(window, index);
            NodeEvents.SendShallow(node, builder);
            if (node.Location is { } location)
                builder.SetLocation(location);
            last = window.IsContainer(index) ? index : last;
        }
        for (; last != open; last = window.Records[last].Parent)
            builder.EndElement();
        foreach ((string name, UnparsedEntity entity) in window.Details!.UnparsedEntities ?? [])
            builder.DeclareUnparsedEntity(name, entity);
    }
}
