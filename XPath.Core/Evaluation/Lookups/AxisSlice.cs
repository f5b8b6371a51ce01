using XPath.Core.Evaluation.Sequences;
using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Lookups;

/// <summary>
/// A sideways step that is walked until the walks in one parent or tree have cost more than walking all of that. From
/// then on its nodes are a slice of one list, so <c>count(preceding-sibling::x)</c> is a binary search.
/// </summary>
/// <param name="step">The step with its predicates.</param>
/// <param name="axis">Its axis.</param>
/// <param name="isDescending">Whether it gives the nodes in reverse document order.</param>
internal sealed class AxisSlice(Evaluator step, Axis axis, bool isDescending) : SlicingEvaluator
{
    /// <summary>A walk over fewer nodes is not worth counting.</summary>
    private const int LongWalk = 128;
    private const int WalksBeforeListing = 3;

    /// <summary>Until some run has taken a long walk, none looks for a list.</summary>
    private bool _hasWalkedFar;

    public bool IsDescending => isDescending;

    private bool IsOfSiblings => axis is Axis.FollowingSibling or Axis.PrecedingSibling;

    public override Sequence Evaluate(in Context context)
    {
        if (TryList(context, out _))
            return base.Evaluate(context);
        Sequence nodes = step.Evaluate(context);
        Count(context, stop: default);
        return nodes;
    }

    public override Item First(in Context context)
    {
        if (TryList(context, out _))
            return base.First(context);
        Item first = step.First(context);
        Count(context, first);
        return first;
    }

    public override bool Test(in Context context) => First(context).IsPresent;

    public override bool Feed(in Context context, ItemSink sink)
    {
        if (TryList(context, out Sequence nodes))
            return Feed(nodes, context.Value.Only, sink);
        if (ExtentOf(context.Value.Only).Owner.IsAbsent)
            return step.Feed(context, sink);
        var watcher = new Watcher(sink);
        bool isFinished = step.Feed(context, watcher);
        Count(context, isFinished ? default : watcher.Last);
        return isFinished;
    }

    /// <summary>The part of the list that is on the right side of the context node, if there is a list.</summary>
    public bool TryList(in Context context, out Sequence nodes)
    {
        nodes = default;
        Item origin = context.Value.Only;
        if (!_hasWalkedFar || ExtentOf(origin).Owner is not { IsPresent: true } owner
            || Recent<Memory>.Of(this, owner, context.Run).Nodes is not { } all)
        {
            return false;
        }

        int place = PlaceOf(origin);
        nodes = axis.IsReverse
            ? all.Slice(0, CountBefore(all, place))
            : all.Slice(CountBefore(all, origin.IsNode ? origin.AsNode.Tree.After(place) : place + 1));
        return true;
    }

    /// <summary>
    /// Whether a node of that part is on the axis. The ancestors come before a node, but do not precede it.
    /// </summary>
    public bool Reaches(Item origin, Item node) =>
        axis != Axis.Preceding || node.AsNode.Tree.After((int)node.Bits) <= origin.Bits;

    /// <summary>Gives a sink those of some nodes of that part that are on the axis, in the order of the step.</summary>
    public bool Feed(Sequence nodes, Item origin, ItemSink sink)
    {
        if (!isDescending)
            return axis == Axis.Preceding ? FeedBetweenAncestors(nodes, origin.AsNode, sink) : nodes.Feed(sink);
        for (long i = nodes.Count - 1; i >= 0; i--)
        {
            RunGuard.Check(i);
            if (Reaches(origin, nodes[i]) && !sink.Accept(nodes[i]))
                return false;
        }

        return true;
    }

    private static bool FeedBetweenAncestors(Sequence nodes, Node origin, ItemSink sink)
    {
        Stack<long>? ancestors = null;
        for (Node ancestor = origin.Parent; ancestor.Exists; ancestor = ancestor.Parent)
        {
            if (CountBefore(nodes, ancestor.Index) is var place && place < nodes.Count
                && nodes[place].Bits == ancestor.Index)
            {
                (ancestors ??= []).Push(place);
            }
        }

        long start = 0;
        for (; ancestors is not null && ancestors.TryPop(out long end); start = end + 1)
        {
            if (!nodes.Slice(start, end - start).Feed(sink))
                return false;
        }

        return nodes.Slice(start).Feed(sink);
    }

    private static int PlaceOf(Item node) => node.IsNode ? (int)node.Bits : node.AsJNode.Slot;

    private static long CountBefore(Sequence nodes, int place)
    {
        long low = 0;
        for (long high = nodes.Count; low < high;)
        {
            long middle = (low + high) / 2;
            (low, high) = PlaceOf(nodes[middle]) < place ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// The parent or root whose list has the nodes, and the places within it. No owner if that is small.
    /// </summary>
    private (Item Owner, int Start, int End) ExtentOf(Item origin)
    {
        if (origin.Reference is Tree { HeldCount: >= LongWalk, Window: null } tree && (int)origin.Bits is > 0 and var index
            && tree.KindOf(index) != NodeKind.Attribute)
        {
            int owner = IsOfSiblings ? tree.Records[index].Parent : 0;
            (int start, int end) = (tree.Records[owner].Start, tree.Records[owner].End);
            return end - start >= LongWalk ? (new Node(tree, owner), start, end) : default;
        }

        return IsOfSiblings
            && origin.Reference is JNode { Parent: { OnlyContainer.Slots: >= LongWalk and var slots } parent }
            ? (parent, 0, slots)
            : default;
    }

    /// <summary>Counts a walk that has stopped at a node or, for none, has gone all the way.</summary>
    private void Count(in Context context, Item stop)
    {
        (Item owner, int start, int end) = ExtentOf(context.Value.Only);
        if (owner.IsAbsent)
            return;
        (int origin, int farEnd) = (PlaceOf(context.Value.Only), axis.IsReverse ? start : end);
        int distance = stop.IsAbsent
            ? origin - farEnd
            : PlaceOf(stop) - (isDescending == axis.IsReverse ? origin : farEnd);
        if (Math.Abs(distance) < LongWalk)
            return;
        _hasWalkedFar = true;
        Memory memory = Recent<Memory>.Of(this, owner, context.Run);
        memory.Walked += Math.Abs(distance);
        if (memory.Walked > (long)WalksBeforeListing * (end - start))
            List(context, owner, memory);
    }

    /// <summary>A predicate may fail for a node that no walk would have come to. Then the walks go on.</summary>
    private void List(in Context context, Item owner, Memory memory)
    {
        memory.Walked = long.MinValue;
        try
        {
            Sequence nodes = step.Evaluate(context.WithFocus(FarthestIn(owner)));
            memory.Nodes = isDescending ? nodes.Reverse() : nodes;
        }
        catch (ProcessingException error) when (error.CanWait)
        {
        }
    }

    /// <summary>The origin from which the axis reaches all that it reaches from any other.</summary>
    private Item FarthestIn(Item owner)
    {
        if (!owner.IsNode)
            return axis.IsReverse ? owner.AsJNode.LastChild : owner.AsJNode.FirstChild;
        (Tree tree, int index) = owner.AsNode;
        if (axis.IsReverse)
            return new Node(tree, IsOfSiblings ? tree.LastChild(index) : tree.Count - 1);
        do
        {
            index = tree.Records[index].Start;
        }
        while (!IsOfSiblings && new Node(tree, index).HasChildren);
        return new Node(tree, index);
    }

    private sealed class Memory
    {
        public long Walked { get; set; }

        public Sequence? Nodes { get; set; }
    }

    private sealed class Watcher(ItemSink next) : ItemSink
    {
        public Item Last { get; private set; }

        public override bool MayStop => next.MayStop;

        public override bool Accept(Item item) => next.Accept(Last = item);
    }
}
