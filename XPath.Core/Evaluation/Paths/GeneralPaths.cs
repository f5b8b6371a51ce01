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
internal sealed class GeneralPath(Evaluator left, Evaluator right, bool rightGivesKeys, bool needsSize, bool isFromOne)
    : FocusLoop(left, needsSize)
{
    /// <summary>From one node, a value that the right side has stored is passed on without a copy.</summary>
    public override Sequence Evaluate(in Context context)
    {
        if (!isFromOne && !Source.IsAtHand(context))
            return base.Evaluate(context);
        Sequence origins = Source.Evaluate(context);
        if (origins.Only.IsNode)
            return right.Evaluate(context.WithFocus(origins));
        ItemList items = ItemList.Rent();
        Feed(origins, context, items);
        return items.Finish();
    }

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
