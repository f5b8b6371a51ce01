namespace XPath.Core.Types;

/// <summary>A condition on one item (XPath 4.0 §3.2). <see cref="object.ToString"/> gives it in XPath syntax.</summary>
internal abstract class ItemType
{
    /// <summary><c>item()</c>.</summary>
    public static ItemType Any { get; } = new AnyItemType();

    /// <summary>The families that the matching items can belong to: a coarse type that is cheap to combine.</summary>
    public abstract ItemFamilies Families { get; }

    /// <summary>Whether this is a generalized atomic type.</summary>
    public bool IsAtomic => (Families & ~ItemFamilies.Atomic) == 0;

    /// <summary>Whether an instance can be a node whose typed value is not just its text.</summary>
    public bool MayBeTypedNode => (Families & ItemFamilies.Node) != 0
        && this is not NodeType { Kind: not (null or Trees.NodeKind.Element or Trees.NodeKind.Attribute) };

    /// <summary>The sequence type of exactly one such item.</summary>
    public SequenceType One => new(this, Cardinality.One);

    public SequenceType Optional => new(this, Cardinality.Optional);

    public SequenceType Star => new(this, Cardinality.Any);

    /// <summary>That of a sequence all of whose items match.</summary>
    public Property<Item> OfAll => field ??= new Property<Item>(AllMatch);

    public abstract bool Matches(Item item);

    private bool AllMatch(ReadOnlySpan<Item> items)
    {
        for (int i = 0; i < items.Length; i++)
        {
            RunGuard.Check(i);
            if (!Matches(items[i]))
                return false;
        }

        return true;
    }

    private sealed class AnyItemType : ItemType
    {
        public override ItemFamilies Families => ItemFamilies.All;

        public override bool Matches(Item item) => true;

        public override string ToString() => "item()";
    }
}
