namespace XPath.Core.Types;

/// <summary>The numbers of items that a sequence may have.</summary>
[Flags]
internal enum Cardinality
{
    Zero = 1,
    One = 2,

    /// <summary>Two or more.</summary>
    Many = 4,
    Optional = Zero | One,
    OneOrMore = One | Many,
    Any = Zero | One | Many,
}

/// <summary>An item type and a cardinality (XPath 4.0 §3.1).</summary>
internal readonly record struct SequenceType(ItemType Item, Cardinality Cardinality)
{
    /// <summary><c>item()*</c>.</summary>
    public static SequenceType Any => ItemType.Any.Star;

    /// <summary><c>empty-sequence()</c>.</summary>
    public static SequenceType Empty => new(AtomicType.Error, Cardinality.Zero);

    public bool IsAny => Item == ItemType.Any && Cardinality == Cardinality.Any;

    public bool AllowsEmpty => (Cardinality & Cardinality.Zero) != 0;

    public bool AllowsMany => (Cardinality & Cardinality.Many) != 0;

    /// <summary>Whether every item belongs to one of these families.</summary>
    public bool IsOnly(ItemFamilies families) => (Item.Families & ~families) == 0;

    /// <summary>Whether an item may belong to one of these families.</summary>
    public bool MayBe(ItemFamilies families) => (Item.Families & families) != 0;

    /// <summary>Whether the value is always one item, of one of these families.</summary>
    public bool IsOne(ItemFamilies families) => Cardinality == Cardinality.One && IsOnly(families);

    public bool AllowsCountOf(Sequence value) =>
        (Cardinality & (value.IsEmpty ? Cardinality.Zero : value.IsMultiple ? Cardinality.Many : Cardinality.One)) != 0;

    public bool Matches(Sequence value)
    {
        if (!AllowsCountOf(value))
            return false;
        if (Item == ItemType.Any)
            return true;
        return value.Only.Reference is SharedBuffer<Item> buffer
            ? buffer.Has(Item.OfAll, value.Only.Bits)
            : value.IsEmpty || Item.Matches(value.First);
    }

    public override string ToString()
    {
        string occurrence = AllowsMany ? (AllowsEmpty ? "*" : "+") : AllowsEmpty ? "?" : "";
        string item = Item.ToString()!;
        return Cardinality == Cardinality.Zero ? "empty-sequence()"
            : occurrence.Length > 0 && item.StartsWith("fn(", StringComparison.Ordinal) && item != "fn(*)"
                ? $"({item}){occurrence}"
            : item + occurrence;
    }
}
