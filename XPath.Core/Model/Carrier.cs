using XPath.Core.Types;

namespace XPath.Core.Model;

/// <summary>What an <see cref="Item"/> refers to, unless that is a string. The kind is read without a cast.</summary>
internal abstract class Carrier(ItemKind kind)
{
    public readonly ItemKind Kind = kind;
}

/// <summary>The type of an atomic item, and its value where that does not fit in the item's 64 bits.</summary>
internal sealed class AtomicCarrier(ItemKind kind, AtomicType type, object? value = null, int scale = 0) : Carrier(kind)
{
    public readonly AtomicType Type = type;
    public readonly object? Value = value;

    /// <summary>For a decimal held in the item: how many of its digits follow the point.</summary>
    public readonly int Scale = scale;
}
