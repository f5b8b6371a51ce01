using System.Numerics;
using XPath.Core.Model.Atomic;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Model;

/// <summary>
/// An item of the data model (XDM 4.0 §3), or none: a reference and 64 bits, so that it travels in two registers.
/// Booleans, doubles, nodes, and integers and decimals of up to 18 digits need no allocation: the reference is then
/// their type or their tree.
/// </summary>
internal readonly struct Item(object? reference, long bits)
{
    /// <summary>A shorter concatenation is copied; a longer one may be extended in place by the next.</summary>
    private const int ShortestSharedText = 256;

    private const int ShortestSharedPart = 64;

    private static readonly string?[] AsciiStrings = new string[128];
    private static readonly AtomicCarrier BooleanCarrier = AtomicType.Boolean.Carrier;
    private static readonly AtomicCarrier IntegerCarrier = AtomicType.Integer.Carrier;
    private static readonly AtomicCarrier DoubleCarrier = AtomicType.Double.Carrier;

    private static readonly AtomicCarrier[] DecimalCarriers =
    [
        .. Enumerable.Range(0, XsDecimal.LargestSmallScale + 1)
            .Select(scale => new AtomicCarrier(ItemKind.Decimal, AtomicType.Decimal, scale: scale)),
    ];

    /// <summary>A string, a <see cref="Carrier"/>, or null.</summary>
    public readonly object? Reference = reference;

    /// <summary>A number, a node's index, a slice of a buffer, or the kind of a string.</summary>
    public readonly long Bits = bits;

    public static Item Absent => default;

    /// <summary>Exactly an <c>xs:integer</c> whose value is <see cref="Bits"/>: the test for a fast path.</summary>
    public bool IsLong => ReferenceEquals(Reference, IntegerCarrier);

    /// <summary>Exactly an <c>xs:double</c>: the test for a fast path.</summary>
    public bool IsDouble => ReferenceEquals(Reference, DoubleCarrier);

    /// <summary>Exactly an <c>xs:boolean</c>: the test for a fast path.</summary>
    public bool IsBoolean => ReferenceEquals(Reference, BooleanCarrier);

    public static implicit operator Item(bool value) => new(BooleanCarrier, value ? 1 : 0);

    public static implicit operator Item(long value) => new(IntegerCarrier, value);

    public static implicit operator Item(int value) => new(IntegerCarrier, value);

    public static implicit operator Item(double value) => new(DoubleCarrier, BitConverter.DoubleToInt64Bits(value));

    /// <summary>An <c>xs:string</c>, or no item for null.</summary>
    public static implicit operator Item(string? value) => new(value, (long)ItemKind.String);

    /// <summary>An <c>xs:QName</c>, or no item for null.</summary>
    public static implicit operator Item(QName? value) => value is null ? default : Of(AtomicType.QName, value);

    /// <summary>The node, or no item for <see cref="Node.None"/>.</summary>
    public static implicit operator Item(Node node) => new(node.Tree, node.Index);

    /// <summary>A function, map, array or JNode, or no item for null.</summary>
    public static implicit operator Item(Carrier? value) => new(value, 0);

    public static Item Untyped(string value) => new(value, (long)ItemKind.Untyped);

    /// <summary>An <c>xs:anyURI</c>, or no item for null.</summary>
    public static Item AnyUri(string? value) => new(value, (long)ItemKind.AnyUri);

    public static Item Float(float value) => new(AtomicType.Float.Carrier, BitConverter.DoubleToInt64Bits(value));

    public static Item Integer(BigInteger value) => value >= long.MinValue && value <= long.MaxValue
        ? (long)value
        : Of(AtomicType.Integer, XsDecimal.Checked(value));

    public static Item Decimal(XsDecimal value) => value.TryGetSmall(out long unscaled, out int scale)
        ? new(DecimalCarriers[scale], unscaled)
        : Of(AtomicType.Decimal, value);

    /// <summary>Some digits, of which at most <see cref="XsDecimal.LargestSmallScale"/> follow the point.</summary>
    public static Item Decimal(long unscaled, int scale)
    {
        for (; scale > 0 && unscaled % 10 == 0; scale--)
            unscaled /= 10;
        return new(DecimalCarriers[scale], unscaled);
    }

    /// <summary>An atomic item whose value is an object: a date or time, a duration, octets or a name.</summary>
    public static Item Of(AtomicType type, object value) => new(new AtomicCarrier(type.Kind, type, value), 0);

    /// <summary>The concatenation of two string-like items, in amortised time proportional to the shorter.</summary>
    public static Item Concat(Item left, Item right)
    {
        ReadOnlySpan<char> first = left.AsText, second = right.AsText;
        if (first.IsEmpty && right.Reference is SharedBuffer<char>)
            return right;
        if ((long)first.Length + second.Length < ShortestSharedText)
            return string.Concat(first, second);
        long slice = left.Bits;
        if (left.Reference is SharedBuffer<char> head && head.TryAppend(ref slice, second))
            return new(head, slice);
        slice = right.Bits;
        if (right.Reference is SharedBuffer<char> tail && tail.TryPrepend(ref slice, first))
            return new(tail, slice);
        return new(SharedBuffer<char>.Join(ItemKind.String, first, second, out slice), slice);
    }

    /// <summary>
    /// The <c>xs:string</c> for some text. If that is most of another item's, it is held so that its own parts need no
    /// copying: a recursion that takes a string apart word by word is then linear.
    /// </summary>
    public static Item PartOf(Item whole, ReadOnlySpan<char> part)
    {
        if (part is [< (char)128 and var only])
            return AsciiStrings[only] ??= part.ToString();
        if (part.Length < ShortestSharedPart || !whole.IsStringLike || part.Length < whole.AsText.Length / 2)
            return part.ToString();
        return whole.Reference is SharedBuffer<char> buffer && buffer.TryShare(part, out long slice)
            ? new(buffer, slice)
            : new(SharedBuffer<char>.Copy(ItemKind.String, part, out slice), slice);
    }

    /// <summary>The item as an error message names it.</summary>
    public override string ToString() => StringValues.Describe(this);
}
