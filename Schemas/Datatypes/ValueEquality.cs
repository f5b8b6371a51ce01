namespace Xslt.Schemas.Datatypes;

/// <summary>
/// Whether two values are equal or identical (XSD 1.1 part 2 §2.2.1, §2.2.2), as enumerations, fixed values and keys
/// ask. Values of different primitive types never are. A list of one item is that item.
/// </summary>
internal sealed class ValueEquality
    : IEqualityComparer<Sequence>, IAlternateEqualityComparer<ReadOnlySpan<char>, Sequence>
{
    public static ValueEquality Instance { get; } = new();

    public static bool AreEqual(Sequence left, Sequence right)
    {
        if (left.Count != right.Count)
            return false;
        for (long i = 0; i < left.Count; i++)
        {
            if (PrimitiveOf(left[i]) != PrimitiveOf(right[i]) || !AtomicEquality.AreEqual(left[i], right[i]))
                return false;
        }
        return true;
    }

    public static int Hash(Sequence value)
    {
        int hash = 0;
        foreach (Item item in value)
            hash = (hash * 31) + AtomicEquality.Hash(item);
        return hash;
    }

    public bool Equals(Sequence x, Sequence y) => AreEqual(x, y);

    public int GetHashCode(Sequence obj) => Hash(obj);

    /// <summary>For text that is known to be of the other's type, which is like a string.</summary>
    public bool Equals(ReadOnlySpan<char> alternate, Sequence other) => alternate.SequenceEqual(other.Only.AsText);

    public int GetHashCode(ReadOnlySpan<char> alternate) => string.GetHashCode(alternate);

    public Sequence Create(ReadOnlySpan<char> alternate) => alternate.ToString();

    /// <summary>The value of an <c>xs:anySimpleType</c> is compared as a string.</summary>
    private static AtomicType PrimitiveOf(Item item) =>
        item.Kind == ItemKind.Untyped ? AtomicType.String : item.Type.Primitive;
}
