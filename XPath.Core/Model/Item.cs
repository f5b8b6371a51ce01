using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Model;

/// <summary>
/// An item of the data model (XDM 4.0 §3), or none: a reference and 64 bits, so that it travels in two registers.
/// Booleans, doubles, nodes, and integers and decimals of up to 18 digits need no allocation: the reference is then
/// their type or their tree. The <c>As…</c> members trust the caller to have looked at <see cref="Kind"/>.
/// </summary>
internal readonly struct Item(object? reference, long bits)
{
    /// <summary>A shorter concatenation is copied; a longer one may be extended in place by the next.</summary>
    private const int ShortestSharedText = 256;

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

    public ItemKind Kind
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Reference switch
        {
            null => ItemKind.Absent,
            string => (ItemKind)Bits,
            var carrier => Unsafe.As<Carrier>(carrier).Kind,
        };
    }

    public bool IsAbsent => Reference is null;

    public bool IsPresent => Reference is not null;

    /// <summary>An XNode.</summary>
    public bool IsNode => Reference is Tree;

    /// <summary>An XNode or a JNode.</summary>
    public bool IsGNode => Kind is ItemKind.Node or ItemKind.JNode;

    public bool IsAtomic => Kind is >= ItemKind.Untyped and <= ItemKind.QName;

    /// <summary>An <c>xs:string</c>, <c>xs:untypedAtomic</c> or <c>xs:anyURI</c>.</summary>
    public bool IsStringLike => Kind is >= ItemKind.Untyped and <= ItemKind.AnyUri;

    public bool IsNumeric => Kind is >= ItemKind.Integer and <= ItemKind.Double;

    /// <summary>A function, a map or an array.</summary>
    public bool IsFunction => Kind is >= ItemKind.Map and <= ItemKind.Function;

    /// <summary>Exactly an <c>xs:integer</c> whose value is <see cref="Bits"/>: the test for a fast path.</summary>
    public bool IsLong => ReferenceEquals(Reference, IntegerCarrier);

    /// <summary>Exactly an <c>xs:double</c>: the test for a fast path.</summary>
    public bool IsDouble => ReferenceEquals(Reference, DoubleCarrier);

    /// <summary>Exactly an <c>xs:boolean</c>: the test for a fast path.</summary>
    public bool IsBoolean => ReferenceEquals(Reference, BooleanCarrier);

    public bool IsNaN => Kind is ItemKind.Double or ItemKind.Float && double.IsNaN(AsDouble);

    /// <summary>The type annotation of an atomic item.</summary>
    public AtomicType Type => Reference is AtomicCarrier carrier ? carrier.Type : Kind switch
    {
        ItemKind.Untyped => AtomicType.UntypedAtomic,
        ItemKind.AnyUri => AtomicType.AnyUri,
        _ => AtomicType.String,
    };

    public bool AsBoolean => Bits != 0;

    /// <summary>The value of a double or float.</summary>
    public double AsDouble => BitConverter.Int64BitsToDouble(Bits);

    /// <summary>The value of an integer.</summary>
    public BigInteger AsInteger => Boxed is BigInteger big ? big : Bits;

    /// <summary>The value of an integer, or the nearest <see cref="long"/>: for positions and lengths.</summary>
    public long AsClampedLong => Boxed is BigInteger big ? (big.Sign < 0 ? long.MinValue : long.MaxValue) : Bits;

    /// <summary>The value of a decimal or integer.</summary>
    public XsDecimal AsDecimal => Boxed switch
    {
        null => new XsDecimal(Bits, Unsafe.As<AtomicCarrier>(Reference!).Scale),
        BigInteger big => new XsDecimal(big, 0),
        var boxed => (XsDecimal)boxed,
    };

    /// <summary>The characters of a string-like item.</summary>
    public ReadOnlySpan<char> AsText => Reference switch
    {
        string text => text,
        SharedBuffer<char> buffer => buffer[Bits],
        _ => (string)Boxed!,
    };

    /// <summary>The characters of a string-like item.</summary>
    public string AsString => Reference as string ?? AsText.ToString();

    public QName AsQName => (QName)Boxed!;

    /// <summary>The octets of a binary item, which nobody may change.</summary>
    public byte[] AsBinary => (byte[])Boxed!;

    public Node AsNode
    {
        get
        {
            Debug.Assert(IsNode);
            return new(Unsafe.As<Tree>(Reference!), (int)Bits);
        }
    }

    /// <summary>The result of <c>fn:string</c>.</summary>
    public string StringValue => Reference as string ?? StringValues.Of(this);

    /// <summary>As <see cref="StringValue"/>, but a node's text is not copied.</summary>
    public ReadOnlySpan<char> Text => Reference switch
    {
        string text => text,
        Tree tree => tree.TextOf((int)Bits),
        SharedBuffer<char> buffer => buffer[Bits],
        _ => StringValues.Of(this),
    };

    /// <summary>The value of an atomic item that is neither a plain string nor held in <see cref="Bits"/>.</summary>
    public object? Boxed => ((AtomicCarrier)Reference!).Value;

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

    public static Item Integer(BigInteger value) =>
        value >= long.MinValue && value <= long.MaxValue ? (long)value : Of(AtomicType.Integer, value);

    public static Item Decimal(XsDecimal value) => value.TryGetSmall(out long unscaled, out int scale)
        ? new(DecimalCarriers[scale], unscaled)
        : Of(AtomicType.Decimal, value);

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

    /// <summary>The value of a numeric item as a double.</summary>
    public double ToDouble() => IsLong ? Bits : Kind >= ItemKind.Float ? AsDouble : AsDecimal.ToDouble();

    /// <summary>The same value under another type of the same <see cref="Kind"/>. Facets are not checked.</summary>
    public Item Relabel(AtomicType type)
    {
        Debug.Assert(type.Kind == Kind || (IsStringLike && type.Kind is >= ItemKind.Untyped and <= ItemKind.AnyUri));
        if (type == AtomicType.String || type == AtomicType.UntypedAtomic || type == AtomicType.AnyUri)
            return new(AsString, (long)type.Kind);
        return IsStringLike ? Of(type, AsString)
            : type == AtomicType.Decimal ? Decimal(AsDecimal)
            : Kind == ItemKind.Decimal ? Of(type, AsDecimal)
            : Boxed is { } boxed ? Of(type, boxed)
            : new(type.Carrier, Bits);
    }

    /// <summary>The same node, or the same representation of any other item.</summary>
    public bool IsSame(Item other) => ReferenceEquals(Reference, other.Reference) && Bits == other.Bits;

    /// <summary>The item as an error message names it.</summary>
    public override string ToString() => StringValues.Describe(this);
}
