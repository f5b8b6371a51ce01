using System.Runtime.CompilerServices;

namespace XPath.Core.Text.Collations;

/// <summary>The Unicode codepoint collation (F&amp;O 4.0 §5.3.3).</summary>
internal sealed class CodepointCollation() : Collation(StandardPrefix + "codepoint")
{
    /// <summary>Up to this length a plain loop finds a substring before a vectorised search has begun.</summary>
    private const int ShortText = 20;

    public override int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        int common = left.CommonPrefixLength(right);
        return common == left.Length || common == right.Length
            ? left.Length - right.Length
            : Rank(left[common]) - Rank(right[common]);
    }

    public override bool AreEqual(ReadOnlySpan<char> left, ReadOnlySpan<char> right) => left.SequenceEqual(right);

    public override string KeyOf(ReadOnlySpan<char> text) => text.ToString();

    public override int IndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> part, out int length)
    {
        length = part.Length;
        return IndexOf(text, part);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> part)
    {
        if (text.Length > ShortText || part.IsEmpty)
            return part.Length == 1 ? text.IndexOf(part[0]) : text.IndexOf(part);
        char first = part[0];
        for (int start = 0; start < text.Length; start++)
        {
            if (text[start] != first)
                continue;
            int same = 1;
            while (same < part.Length && start + same < text.Length && text[start + same] == part[same])
                same++;
            if (same == part.Length)
                return start;
        }

        return -1;
    }

    public override bool StartsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part) => text.StartsWith(part);

    public override bool EndsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part) => text.EndsWith(part);

    /// <summary>A surrogate is part of a code point that comes after every other UTF-16 unit.</summary>
    private static int Rank(char unit) => char.IsSurrogate(unit) ? unit + 0x10000 : unit;
}
