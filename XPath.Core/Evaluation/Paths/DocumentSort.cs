using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Paths;

/// <summary>Puts the result of a path in document order, unless it has no GNodes.</summary>
/// <param name="path">The path.</param>
/// <param name="givesOnlyNodes">Whether it is known to give GNodes.</param>
/// <param name="mayRepeat">Whether it may give a node twice.</param>
/// <param name="start">A variable that it starts from, if it is in order whenever that is one item.</param>
internal sealed class DocumentSort(Evaluator path, bool givesOnlyNodes, bool mayRepeat, Evaluator? start) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        if (IsInOrder(context))
            return path.Evaluate(context);
        if (mayRepeat && givesOnlyNodes)
        {
            var nodes = new DistinctNodes();
            path.Feed(context, nodes);
            return nodes.Finish();
        }

        Sequence items = path.Evaluate(context);
        if (givesOnlyNodes || !items.IsMultiple)
            return DocumentOrder.Sort(items);
        bool areNodes = items.First.IsGNode;
        foreach (Item item in items)
        {
            if (item.IsGNode != areNodes)
                throw ErrorCode.XPTY0018.Error($"A path cannot give both {items.First} and {item}", Location);
        }

        return areNodes ? DocumentOrder.Sort(items) : items;
    }

    public override bool Feed(in Context context, ItemSink sink) =>
        IsInOrder(context) ? path.Feed(context, sink) : base.Feed(context, sink);

    public override Item First(in Context context) => IsInOrder(context) ? path.First(context) : base.First(context);

    public override bool Test(in Context context) => givesOnlyNodes ? path.First(context).IsPresent : base.Test(context);

    private bool IsInOrder(in Context context) => start is not null && !start.Evaluate(context).IsMultiple;
}

/// <summary>Passes nodes on as they are found. Once there have been many, it drops those that it has seen.</summary>
internal sealed class UnorderedNodes(Evaluator path) : FeedingEvaluator
{
    private const int Few = 16;

    public override bool Feed(in Context context, ItemSink sink) => path.Feed(context, new Sieve(sink));

    public override Item First(in Context context) => path.First(context);

    private sealed class Sieve(ItemSink next) : ItemSink
    {
        private int _count;
        private HashSet<Node>? _nodes;
        private SortedSet<JNode>? _jnodes;

        public override bool MayStop => next.MayStop;

        public override bool Accept(Item item) => !IsNew(item) || next.Accept(item);

        private bool IsNew(Item node) => (_count < Few && ++_count > 0) || (node.IsNode
            ? (_nodes ??= []).Add(node.AsNode)
            : (_jnodes ??= new(Comparer<JNode>.Create((one, other) => one.CompareTo(other)))).Add(node.AsJNode));
    }
}

/// <summary>
/// Of the origins of a sideways step: for each parent or tree, the one that reaches all that the others do.
/// </summary>
internal sealed class FarthestOrigins(Evaluator origins, Axis axis) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Sequence items = origins.Evaluate(context);
        if (!items.IsMultiple)
            return items;
        ItemList kept = ItemList.Rent();
        Dictionary<(object Owner, int Index), int> places = [];
        foreach (Item item in items)
        {
            if (OwnerOf(item) is not { } owner || places.TryAdd(owner, kept.Count))
                kept.Add(item);
            else if (IsFarther(item, kept[places[owner]]))
                kept[places[owner]] = item;
        }

        return kept.Finish();
    }

    private bool IsFarther(Item node, Item other) =>
        axis.IsReverse ? PlaceOf(node) > PlaceOf(other) : PlaceOf(node) < PlaceOf(other);

    private (object, int)? OwnerOf(Item item)
    {
        bool isOfSiblings = axis is Axis.FollowingSibling or Axis.PrecedingSibling;
        if (item.Reference is JNode { Parent: { OnlyContainer: not null } parent } && isOfSiblings)
            return (parent, 0);
        if (!item.IsNode || item.Bits == 0 || (isOfSiblings && item.AsNode.Kind == NodeKind.Attribute))
            return null;
        return (item.AsNode.Tree, isOfSiblings ? item.AsNode.Parent.Index : 0);
    }

    /// <summary>What follows a node starts where that ends.</summary>
    private int PlaceOf(Item node) => !node.IsNode ? node.AsJNode.Slot
        : axis == Axis.Following ? node.AsNode.Tree.After((int)node.Bits)
        : (int)node.Bits;
}
