using XPath.Core.Model.Collections;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Types;

/// <summary>A type of maps (XPath 4.0 §3.2.8.2).</summary>
internal sealed class MapType(ItemType key, SequenceType value) : ItemType
{
    /// <summary><c>map(*)</c>.</summary>
    public static new MapType Any { get; } = new(AtomicType.AnyAtomic, SequenceType.Any);

    public ItemType Key { get; } = key;

    public SequenceType Value { get; } = value;

    public bool IsAny { get; } = key == AtomicType.AnyAtomic && value.IsAny;

    public override ItemFamilies Families => ItemFamilies.Map;

    public override bool Matches(Item item) =>
        item.Reference is MapItem map && (IsAny || Conformance.Matches(map, this));

    public override string ToString() => this == Any ? "map(*)" : TypeText.Of(() => $"map({Key}, {Value})");
}
