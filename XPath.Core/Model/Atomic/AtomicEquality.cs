namespace XPath.Core.Model.Atomic;

/// <summary>The equality of <c>fn:atomic-equal</c> and of map keys (F&amp;O 4.0 §2.2.1).</summary>
internal sealed class AtomicEquality : IEqualityComparer<Item>, IAlternateEqualityComparer<ReadOnlySpan<char>, Item>
{
    public static readonly AtomicEquality Instance = new();

    /// <summary>2^63, the first double beyond the range of a <see cref="long"/>.</summary>
    private const double BeyondLong = 9223372036854775808d;

    private AtomicEquality()
    {
    }

    public static bool AreEqual(Item left, Item right)
    {
        if (left.Reference is string first && right.Reference is string second)
            return first == second;
        if (left.IsLong && right.IsLong)
            return left.Bits == right.Bits;
        if (left.IsStringLike)
            return right.IsStringLike && left.AsText.SequenceEqual(right.AsText);
        if (left.IsNumeric)
            return right.IsNumeric && NumericOrder.Compare(left, right) == 0;
        return left.Kind == right.Kind && left.Kind switch
        {
            ItemKind.Boolean => left.AsBoolean == right.AsBoolean,
            ItemKind.Duration => left.AsDuration.CompareTo(right.AsDuration) == 0,
            ItemKind.DateTime => AreEqual(left.AsDateTime, right.AsDateTime),
            ItemKind.Binary => left.AsBinary.AsSpan().SequenceEqual(right.AsBinary),
            ItemKind.QName => left.AsQName == right.AsQName && left.Type.Primitive == right.Type.Primitive,
            _ => left.IsSame(right),
        };
    }

    /// <summary>A string-like item hashes as its characters do in <see cref="string"/>.</summary>
    public static int Hash(Item item) => item.Reference is string text ? text.GetHashCode() : item.Kind switch
    {
        ItemKind.Untyped or ItemKind.String or ItemKind.AnyUri => string.GetHashCode(item.AsText),
        ItemKind.Integer or ItemKind.Decimal => item.IsLong ? Hash(item.Bits) : Hash(item.AsDecimal),
        ItemKind.Float or ItemKind.Double => Hash(item.AsDouble),
        ItemKind.Duration => HashCode.Combine(item.AsDuration.Months, item.AsDuration.Seconds),
        ItemKind.DateTime => item.AsDateTime.Instant(0).GetHashCode(),
        ItemKind.Binary => Hash(item.AsBinary),
        ItemKind.QName => item.AsQName.GetHashCode(),
        _ => Hash(item.Bits),
    };

    public bool Equals(Item x, Item y) => AreEqual(x, y);

    public int GetHashCode(Item obj) => Hash(obj);

    public bool Equals(ReadOnlySpan<char> alternate, Item other) =>
        other.IsStringLike && alternate.SequenceEqual(other.AsText);

    public int GetHashCode(ReadOnlySpan<char> alternate) => string.GetHashCode(alternate);

    public Item Create(ReadOnlySpan<char> alternate) => alternate.ToString();

    private static bool AreEqual(XsDateTime left, XsDateTime right) =>
        left.Parts == right.Parts && left.Timezone.HasValue == right.Timezone.HasValue && left.CompareTo(right, 0) == 0;

    /// <summary>
    /// Neighbouring integers have neighbouring hashes, which keeps tables dense. But each block of them starts at a
    /// place that differs from one process to the next, so that nobody can prepare keys that collide.
    /// </summary>
    private static int Hash(long value) =>
        (int)value + (value >> 10 is not 0 and var block ? HashCode.Combine((int)block, (int)(block >> 32)) : 0);

    private static int Hash(double value) =>
        value < BeyondLong && value == (long)value ? Hash((long)value)
        : double.IsNaN(value) ? 0
        : Hash(BitConverter.DoubleToInt64Bits(value));

    /// <summary>A decimal that equals a double converts to it, and so hashes as it does.</summary>
    private static int Hash(XsDecimal value)
    {
        if (value.TryGetLong(out long whole))
            return Hash(whole);

        // Long identifiers that differ in their last digits share a double, but none of them equals it.
        double nearest = value.ToDouble();
        return value.TryGetSmall(out _, out _) || (double.IsFinite(nearest) && XsDecimal.FromDouble(nearest) == value)
            ? Hash(nearest)
            : value.GetHashCode();
    }

    private static int Hash(byte[] octets)
    {
        var hash = default(HashCode);
        hash.AddBytes(octets);
        return hash.ToHashCode();
    }
}
