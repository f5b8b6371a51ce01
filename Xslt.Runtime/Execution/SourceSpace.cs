using System.Runtime.CompilerServices;
using XPath.Core.Reading;

namespace Xslt.Runtime.Execution;

/// <summary>
/// Strips whitespace and type annotations from the trees of nodes that a caller supplies ready-made (XSLT 4.0 §4.2).
/// </summary>
internal sealed class SourceSpace(ReadOptions options)
{
    /// <summary>For each tree, its copy and the index there of each of its nodes, or -1.</summary>
    private Dictionary<Tree, (Tree Copy, int[] Indexes)>? _stripped;

    /// <summary>The items with each node replaced by its counterpart. A node that is stripped has none.</summary>
    public Sequence Strip(Sequence items)
    {
        if (options.StripsSpace is null && !options.StripsAnnotations)
            return items;
        ItemList kept = ItemList.Rent();
        foreach (Item item in items)
            kept.AddRange(item.IsNode ? Strip(item.AsNode) : item);
        return kept.Finish();
    }

    /// <summary>The nodes of the copy are those of the original, in order, less some text nodes.</summary>
    private static int[] Match(Tree original, Tree copy)
    {
        int[] indexes = new int[original.Count];
        for (int i = 1, next = 1; i < original.Count; i++)
        {
            bool isKept = next < copy.Count && copy.KindOf(next) == original.KindOf(i)
                && copy.Records[next].Parent == indexes[original.Records[i].Parent];
            indexes[i] = isKept ? next++ : -1;
        }
        return indexes;
    }

    private static void CopyDetails(TreeDetails? from, Tree copy, int[] indexes)
    {
        if (from is null)
            return;
        TreeDetails to = copy.EnsureDetails();
        (to.DocumentUri, to.UnparsedEntities) = (from.DocumentUri, from.UnparsedEntities);
        to.EntityBases = from.EntityBases?.ToDictionary(entry => indexes[entry.Key], entry => entry.Value);
        to.Locations = from.Locations?.Where((_, index) => indexes[index] >= 0).ToList();
    }

    private Sequence Strip(Node node)
    {
        Tree tree = node.Tree;
        if (!tree.IsContainer(0))
            return options.StripsAnnotations && node.Annotation is not null
                ? Orphans.Attribute(node.Name!, node.Text)
                : node;
        if (!(_stripped ??= []).TryGetValue(tree, out (Tree Copy, int[] Indexes) stripped))
            _stripped[tree] = stripped = tree.Details?.Shared is { } shared ? Recall(tree, shared) : Copy(tree);
        return stripped.Indexes[node.Index] is >= 0 and int index ? new Node(stripped.Copy, index) : Sequence.Empty;
    }

    /// <summary>The copy of a tree that runs share is made once, and is shared in its turn.</summary>
    private (Tree Copy, int[] Indexes) Recall(Tree tree, ConditionalWeakTable<object, object> shared)
    {
        var stripped = ((Tree Copy, int[] Indexes))shared.GetValue(options, _ => Copy(tree));
        stripped.Copy.EnsureDetails().MarkShared();
        return stripped;
    }

    /// <summary>A tree that loses nothing keeps its identity.</summary>
    private (Tree Copy, int[] Indexes) Copy(Tree tree)
    {
        TreeBuilder builder = options.NewBuilder();
        NodeEvents.Send(tree.Root, builder);
        Tree copy = builder.FinishAndRelease(tree.BaseUri).Tree;
        int[] indexes = Match(tree, copy);
        CopyDetails(tree.Details, copy, indexes);
        bool isSame = copy.Count == tree.Count && (copy.Annotations is null) == (tree.Annotations is null);
        return (isSame ? tree : copy, indexes);
    }
}
