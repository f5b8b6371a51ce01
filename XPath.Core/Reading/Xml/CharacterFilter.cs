using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// Normalizes line ends (XML §2.11) and refuses what is no character (§2.2) in one pass over freshly decoded text, so
/// that nothing after it has to think of either.
/// </summary>
internal struct CharacterFilter(bool isVersion11)
{
    private const char NextLine = '\u0085';
    private const char LineSeparator = '\u2028';

    private bool _isAfterReturn;

    /// <summary>Why filtering stopped early, if it did.</summary>
    public string? Fault { get; private set; }

    /// <summary>Filters in place, and gives the new length.</summary>
    public int Apply(Span<char> text)
    {
        int read = 0, written = 0;
        while (read < text.Length)
        {
            char c = text[read];
            bool endsPair = _isAfterReturn && (c == '\n' || (c == NextLine && isVersion11));
            _isAfterReturn = c == '\r';
            if (endsPair)
            {
                read++;
                continue;
            }
            int length = Math.Max(PlainLength(text[read..]), 1);
            if (c == '\r' || (isVersion11 && c is NextLine or LineSeparator))
                text[read] = '\n';
            else if (char.IsHighSurrogate(c) && read + 1 < text.Length && char.IsLowSurrogate(text[read + 1]))
                length = 2;
            else if (!IsAllowed(c))
                return Refuse(c, written);
            if (written < read)
                text.Slice(read, length).CopyTo(text[written..]);
            read += length;
            written += length;
        }
        return written;
    }

    private int Refuse(char c, int written)
    {
        Fault = $"The character U+{(int)c:X4} is not allowed in XML {(isVersion11 ? "1.1" : "1.0")}"
            + (c == 0 ? ". The file may be binary, or UTF-16 without a byte-order mark: save it as UTF-8" : "");
        return written;
    }

    private readonly bool IsAllowed(char c) => c is '\n' or '\t' or (>= ' ' and < '\u007F')
        or (>= '\u00A0' and < '\uD800') or (>= '\uE000' and <= '\uFFFD')
        || (!isVersion11 && c is >= '\u007F' and < '\u00A0');

    /// <summary>The distance above the space, which wraps round for controls but is 0 for a tab or a line feed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> Rank(Vector<ushort> c) => Vector.AndNot(
        c - Vector.Create((ushort)' '), Vector.LessThan(c - Vector.Create((ushort)'\t'), Vector.Create((ushort)2)));

    /// <summary>The length of the start of the text that surely needs nothing done.</summary>
    private readonly int PlainLength(ReadOnlySpan<char> text)
    {
        ushort span = (ushort)((isVersion11 ? 0x7F : 0xD800) - ' ');
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<char, ushort>(text);
        int length = 0;

        // The widest vectors pass over most of it, and narrow ones then find the place.
        ReadOnlySpan<Vector<ushort>> vectors = MemoryMarshal.Cast<ushort, Vector<ushort>>(units);
        while (vectors is [var first, var second, var third, var fourth, ..]
            && Vector.LessThanAll(
                Vector.Max(Vector.Max(Rank(first), Rank(second)), Vector.Max(Rank(third), Rank(fourth))),
                Vector.Create(span)))
        {
            vectors = vectors[4..];
            length += 4 * Vector<ushort>.Count;
        }

        for (; length <= units.Length - Vector128<ushort>.Count; length += Vector128<ushort>.Count)
        {
            var c = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(units), (uint)length);
            Vector128<ushort> plain = Vector128.LessThan(c - Vector128.Create((ushort)' '), Vector128.Create(span))
                | Vector128.LessThan(c - Vector128.Create((ushort)'\t'), Vector128.Create((ushort)2));
            if (plain != Vector128<ushort>.AllBitsSet)
                return length + BitOperations.TrailingZeroCount(~plain.Bits());
        }
        while (length < text.Length && ((uint)(text[length] - ' ') < span || text[length] is '\t' or '\n'))
            length++;
        return length;
    }
}
