using System.Text;
using XPath.Core.Model.Collections;
using XPath.Core.Trees;

namespace XPath.Core.Model;

/// <summary>
/// A value at its place in a tree of maps and arrays (XDM 4.0 §8.5). JNodes are made as they are reached, so two
/// objects may be the same node: identity is the path from the root, and that of a root is its map or array.
/// </summary>
internal sealed class JNode : Carrier
{
    /// <summary>Where the entry or member is in its map or array.</summary>
    private readonly int _slot;

    private readonly int _depth;

    /// <summary>Stands for a root whose value is not one map or array, as <c>xsl:array-member</c> makes.</summary>
    private Container? _identity;

    private JNode(JNode? parent, int position, int slot, MapEntry entry)
        : base(ItemKind.JNode)
    {
        (Parent, Position, _slot) = (parent, position, slot);
        (Key, Value) = entry;
        _depth = parent is null ? 0 : parent._depth + 1;
    }

    public Sequence Value { get; }

    /// <summary>The key of the entry or the position of the member. Absent for a root.</summary>
    public Item Key { get; }

    /// <summary>Which item of the parent's value holds this node, from 1. 0 for a root.</summary>
    public int Position { get; }

    public JNode? Parent { get; }

    public JNode TreeRoot => AncestorAt(0);

    /// <summary>An ASCII name that only this node has.</summary>
    public string Id
    {
        get
        {
            var id = new StringBuilder("j").Append(TreeRoot.RootOrder);
            for (JNode node = this; node.Parent is not null; node = node.Parent)
                id.Append('p').Append(node.Position).Append('s').Append(node._slot);
            return id.ToString();
        }
    }

    /// <summary>Orders the children of a node that has an <see cref="OnlyContainer"/>.</summary>
    public int Slot => _slot;

    /// <summary>The map or array that has all its children, if its value is one such.</summary>
    public Container? OnlyContainer => Value.Only.Reference as Container;

    public JNode? FirstChild => ChildFrom(1, 0);

    public JNode? LastChild => ChildBefore(Positions, int.MaxValue);

    private JNode? NextSibling => Parent?.ChildFrom(Position, _slot + 1);

    private JNode? PreviousSibling => Parent?.ChildBefore(Position, _slot);

    private long RootOrder => (Value.Only.Reference as Container ?? _identity!).Order;

    /// <summary>How many items may have children. A range, which can be of any length, has none.</summary>
    private int Positions => Value.IsRange ? 0 : (int)Value.Count;

    public static JNode Root(Sequence value) => new(null, 0, 0, new MapEntry(Item.Absent, value))
    {
        _identity = value.Only.Reference is Container ? null : ArrayItem.Of([value]),
    };

    /// <summary>Gives the nodes on an axis to a sink, nearest first. False if the sink stopped it.</summary>
    public bool Feed(Axis axis, ItemSink sink)
    {
        if (axis.IncludesSelf && !sink.Accept(this))
            return false;
        return axis.WithoutSelf switch
        {
            Axis.Self => true,
            Axis.Child => FeedChain(FirstChild, static node => node.NextSibling, sink),
            Axis.Descendant => FeedInOrder(FirstChild, _depth, sink),
            Axis.FollowingSibling => FeedChain(NextSibling, static node => node.NextSibling, sink),
            Axis.Following => FeedInOrder(After(0), 0, sink),
            Axis.Parent => Parent is null || sink.Accept(Parent),
            Axis.Ancestor => FeedChain(Parent, static node => node.Parent, sink),
            Axis.PrecedingSibling => FeedChain(PreviousSibling, static node => node.PreviousSibling, sink),
            Axis.Preceding => FeedPreceding(sink),
            _ => throw ErrorCode.XPTY0004.Error($"The {axis.Keyword} axis needs an XML node, but found {this}"),
        };
    }

    /// <summary>The same from the far end of the axis.</summary>
    public bool FeedFromFarEnd(Axis axis, ItemSink sink)
    {
        switch (axis)
        {
            case Axis.Child:
                return FeedChain(LastChild, static node => node.PreviousSibling, sink);
            case Axis.FollowingSibling:
                return FeedChain(Parent?.LastChild, static node => node.PreviousSibling, sink, end: this);
            case Axis.PrecedingSibling:
                return FeedChain(Parent?.FirstChild, static node => node.NextSibling, sink, end: this);
            default:
                ItemList nodes = ItemList.Rent();
                Feed(axis, nodes);
                return nodes.Finish().Reverse().Feed(sink);
        }
    }

    /// <summary>Gives the children that have a key to a sink. False if the sink stopped it.</summary>
    public bool FeedChildren(Item key, ItemSink sink)
    {
        for (int position = 1; position <= Positions; position++)
        {
            if (ContainerAt(position) is { } container && container.SlotOf(key) is >= 0 and var slot
                && !sink.Accept(new JNode(this, position, slot, container.EntryAt(slot))))
                return false;
        }
        return true;
    }

    /// <summary>Compares in document order. 0 means that the two are the same node.</summary>
    public int CompareTo(JNode other)
    {
        int depth = Math.Min(_depth, other._depth);
        int order = _depth - other._depth;

        // The difference nearest the root decides.
        JNode left = AncestorAt(depth), right = other.AncestorAt(depth);
        for (; left != right && left.Parent is not null; left = left.Parent, right = right.Parent!)
        {
            if (left.Position != right.Position)
                order = left.Position - right.Position;
            else if (left._slot != right._slot)
                order = left._slot - right._slot;
        }
        return left == right || left.RootOrder == right.RootOrder ? order : left.RootOrder.CompareTo(right.RootOrder);
    }

    /// <summary>The node as an error message names it.</summary>
    public override string ToString() =>
        Parent is null ? $"a root JNode that holds {Value}" : $"the JNode with the key {StringValues.Quote(Key.Text)}";

    private static bool FeedChain(JNode? first, Func<JNode, JNode?> next, ItemSink sink, JNode? end = null)
    {
        for (JNode? node = first; node is not null && !node.HasPlaceOf(end); node = next(node))
        {
            if (!sink.Accept(node))
                return false;
        }
        return true;
    }

    /// <summary>A node and those after it in document order, as long as they are deeper than a given depth.</summary>
    private static bool FeedInOrder(JNode? first, int depth, ItemSink sink)
    {
        for (JNode? node = first; node is not null; node = node.FirstChild ?? node.After(depth))
        {
            if (!sink.Accept(node))
                return false;
        }
        return true;
    }

    private bool HasPlaceOf(JNode? sibling) => Position == sibling?.Position && _slot == sibling._slot;

    private bool FeedPreceding(ItemSink sink)
    {
        JNode node = this;
        JNode? ancestor = Parent;
        while (node.Parent is not null)
        {
            node = node.PreviousSibling?.LastDescendantOrSelf() ?? node.Parent;
            if (node == ancestor)
                ancestor = node.Parent;
            else if (!sink.Accept(node))
                return false;
        }
        return true;
    }

    /// <summary>The first node after this one's descendants, within its ancestor at a given depth.</summary>
    private JNode? After(int depth)
    {
        for (JNode node = this; node._depth > depth; node = node.Parent!)
        {
            if (node.NextSibling is { } next)
                return next;
        }
        return null;
    }

    private JNode LastDescendantOrSelf()
    {
        JNode node = this;
        while (node.LastChild is { } child)
            node = child;
        return node;
    }

    private JNode AncestorAt(int depth)
    {
        JNode node = this;
        while (node._depth > depth)
            node = node.Parent!;
        return node;
    }

    private Container? ContainerAt(int position) => Value[position - 1].Reference as Container;

    private JNode? ChildFrom(int position, int slot)
    {
        for (; position <= Positions; position++, slot = 0)
        {
            for (Container? container = ContainerAt(position); slot < container?.Slots; slot++)
            {
                if (container.EntryAt(slot) is { Key.IsPresent: true } entry)
                    return new JNode(this, position, slot, entry);
            }
        }
        return null;
    }

    private JNode? ChildBefore(int position, int end)
    {
        for (; position > 0; position--, end = int.MaxValue)
        {
            if (ContainerAt(position) is not { } container)
                continue;
            for (int slot = Math.Min(end, container.Slots) - 1; slot >= 0; slot--)
            {
                if (container.EntryAt(slot) is { Key.IsPresent: true } entry)
                    return new JNode(this, position, slot, entry);
            }
        }
        return null;
    }
}
