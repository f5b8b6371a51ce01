namespace XPath.Core.Types;

/// <summary>A choice item type or a pure union type (XPath 4.0 §3.2.3, §3.2.5).</summary>
internal sealed class ChoiceType : ItemType
{
    private readonly string? _name;

    public ChoiceType(ItemType[] alternatives, string? name = null)
    {
        // Named types that are each a choice of the one before, twice, would otherwise take for ever to go through.
        Alternatives = Array.Exists(alternatives, alternative => alternative is ChoiceType { _name: null })
            ? [.. alternatives.SelectMany(PartsOf).Distinct()]
            : alternatives;
        _name = name;
        foreach (ItemType alternative in alternatives)
            Families |= alternative.Families;
    }

    public static ChoiceType Numeric { get; } =
        new([AtomicType.Double, AtomicType.Float, AtomicType.Decimal], "xs:numeric");

    public static ChoiceType GNode { get; } = new([NodeType.Any, JNodeType.Any], "gnode()");

    /// <summary>In the order in which coercion and casting try them.</summary>
    public ItemType[] Alternatives { get; }

    public override ItemFamilies Families { get; }

    public override bool Matches(Item item) => FirstMatch(item) is not null;

    /// <summary>The first alternative that an item matches, or null.</summary>
    public ItemType? FirstMatch(Item item)
    {
        foreach (ItemType alternative in Alternatives)
        {
            if (alternative.Matches(item))
                return alternative;
        }
        return null;
    }

    public override string ToString() => _name ?? TypeText.Of(() => $"({string.Join<ItemType>(" | ", Alternatives)})");

    private static ItemType[] PartsOf(ItemType type) =>
        type is ChoiceType { _name: null } choice ? choice.Alternatives : [type];
}
