using XPath.Core.Evaluation.Sequences;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Paths;

/// <summary>A leading <c>/</c> (XPath 4.0 §4.7.1).</summary>
internal sealed class Root : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        if (!context.HasFocus)
            throw Context.AbsentFocus(Location);
        Item origin = GeneralStep.OriginOf(context.Value.Only, Location);
        if (!origin.IsNode)
            return origin.AsJNode.TreeRoot;
        Node root = origin.AsNode.Root;
        return root.Kind == NodeKind.Document
            ? root
            : throw ErrorCode.XPDY0050.Error($"'/' needs a document, but the root of this tree is {root}", Location);
    }
}

/// <summary>
/// The steps that no <see cref="Step"/> handles: from JNodes, on the namespace axis, or with a dynamic test.
/// </summary>
internal sealed class GeneralStep(Axis axis, NodeTest test, Evaluator? keys, bool scans) : Evaluator
{
    /// <summary>The GNode that a step starts from: a map or array becomes the root of a JTree.</summary>
    public static Item OriginOf(Item item, Location? location) => item.Kind switch
    {
        ItemKind.Node or ItemKind.JNode => item,
        ItemKind.Map or ItemKind.Array => JNode.Root(item),
        _ => throw ErrorCode.XPTY0004.Error($"A path cannot go on from {item}: it needs a node, map or array", location),
    };

    /// <summary>The GNodes on an axis that pass a test, nearest first.</summary>
    public static Sequence Select(Item origin, Axis axis, NodeTest test, Location? location, bool scans = false)
    {
        origin = OriginOf(origin, location);
        ItemList nodes = ItemList.Rent();
        if (origin.IsNode)
        {
            foreach (Node node in new AxisCursor(origin.AsNode, axis, scans))
                nodes.Add(node);
        }
        else if (axis == Axis.Child && test.Only?.Key is { } key)
        {
            origin.AsJNode.FeedChildren(key, nodes);
        }
        else
        {
            origin.AsJNode.Feed(axis, nodes);
        }
        return Keep(nodes, test.Matches);
    }

    /// <summary>The children of a JNode that have one of some keys.</summary>
    public static Sequence SelectChildren(JNode parent, Sequence keys)
    {
        ItemList children = ItemList.Rent();
        foreach (Item key in keys)
            parent.FeedChildren(key, children);
        return DocumentOrder.Sort(children.Finish());
    }

    public override Sequence Evaluate(in Context context)
    {
        Item origin = OriginOf(context.HasFocus ? context.Value.Only : throw Context.AbsentFocus(Location), Location);
        if (keys is null)
            return Select(origin, axis, test, Location);
        Sequence wanted = keys.Evaluate(context.WithoutFocus());
        if (!origin.IsNode && axis == Axis.Child)
            return SelectChildren(origin.AsJNode, wanted);
        var names = new HashSet<Item>(wanted.ToArray(), AtomicEquality.Instance);
        Item other = names.FirstOrDefault(name => !name.IsStringLike && name.Kind != ItemKind.QName);
        if (origin.IsNode && other.IsPresent)
            throw ErrorCode.XPTY0004.Error($"An XML node is selected by a QName or a string, not by {other}", Location);
        ItemList nodes = ItemList.Rent();
        nodes.AddRange(Select(origin, axis, test, Location, scans));
        return Keep(nodes, node => node.IsNode
            ? node.AsNode.Name is { } name && (names.Contains(name) || names.Contains(name.Local))
            : node.AsJNode.Key is { IsPresent: true } key && names.Contains(key));
    }

    private static Sequence Keep(ItemList nodes, Func<Item, bool> condition)
    {
        int kept = 0;
        foreach (Item node in nodes.Items)
        {
            if (condition(node))
                nodes[kept++] = node;
        }
        nodes.Truncate(kept);
        return nodes.Finish();
    }
}

/// <summary><c>E1/E2</c> for any <c>E2</c> (§4.7.3).</summary>
internal sealed class GeneralPath(Evaluator left, Evaluator right, bool rightGivesKeys, bool needsSize)
    : FocusLoop(left, needsSize)
{
    protected override bool Turn(in Context focus, ItemSink sink)
    {
        if (focus.Value.Only.IsNode)
            return right.Feed(focus, sink);
        Item origin = GeneralStep.OriginOf(focus.Value.Only, Location);
        return rightGivesKeys
            ? GeneralStep.SelectChildren(
                origin.AsJNode, Atomization.Atomize(right.Evaluate(focus.WithoutFocus()))).Feed(sink)
            : right.Feed(focus.WithFocus(origin, focus.Position, focus.Size), sink);
    }
}

/// <summary>Puts the result of a path in document order, unless it has no GNodes.</summary>
internal sealed class DocumentSort(Evaluator path, bool givesOnlyNodes, bool mayRepeat) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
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

    public override bool Test(in Context context) => givesOnlyNodes ? path.First(context).IsPresent : base.Test(context);
}

/// <summary><c>union</c>, <c>intersect</c> and <c>except</c> (§4.8.3).</summary>
internal sealed class SetOperation(SetOperator op, Evaluator[] operands) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Sequence result = SortedOperand(0, context);
        for (int i = 1; i < operands.Length; i++)
        {
            result = DocumentOrder.Merge(
                result,
                SortedOperand(i, context),
                keepsLeft: op != SetOperator.Intersect,
                keepsBoth: op != SetOperator.Except,
                keepsRight: op == SetOperator.Union);
        }
        return result;
    }

    private Sequence SortedOperand(int index, in Context context)
    {
        Sequence nodes = operands[index].Evaluate(context);
        foreach (Item node in nodes)
        {
            if (node.IsGNode)
                continue;
            string name = op.ToString().ToLowerInvariant();
            throw ErrorCode.XPTY0004.Error($"The operands of '{name}' must be nodes, but one has {node}", Location);
        }
        return DocumentOrder.Sort(nodes);
    }
}
