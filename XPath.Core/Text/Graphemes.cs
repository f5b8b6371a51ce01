using System.Buffers;
using System.Globalization;

namespace XPath.Core.Text;

/// <summary>Extended grapheme clusters (UAX #29). .NET has all their rules but GB9c, for Indic conjuncts.</summary>
internal static class Graphemes
{
    /// <summary>The viramas of Devanagari, Bengali, Gujarati, Oriya, Telugu and Malayalam.</summary>
    private static readonly SearchValues<char> Linkers = SearchValues.Create("\u094D\u09CD\u0ACD\u0B4D\u0C4D\u0D4D");

    private const char ZeroWidthJoiner = '\u200D';

    /// <summary>The length of the cluster that the text starts with.</summary>
    public static int FirstLength(ReadOnlySpan<char> text)
    {
        int length = StringInfo.GetNextTextElementLength(text);
        while (length < text.Length && IsConsonant(text[length]) && EndsInLinkedConsonant(text[..length]))
            length += StringInfo.GetNextTextElementLength(text[length..]);
        return length;
    }

    private static bool EndsInLinkedConsonant(ReadOnlySpan<char> cluster)
    {
        int last = cluster.Length - 1;
        while (last > 0 && IsExtender(cluster[last]))
            last--;
        return IsConsonant(cluster[last]) && cluster[last..].ContainsAny(Linkers);
    }

    private static bool IsExtender(char c) =>
        c == ZeroWidthJoiner || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark;

    private static bool IsConsonant(char c) => char.IsLetter(c) && c
        is (>= '\u0915' and <= '\u0939') or (>= '\u0958' and <= '\u095F') or (>= '\u0978' and <= '\u097F')
        or (>= '\u0995' and <= '\u09B9') or (>= '\u09DC' and <= '\u09DF') or '\u09F0' or '\u09F1'
        or (>= '\u0A95' and <= '\u0AB9') or '\u0AF9'
        or (>= '\u0B15' and <= '\u0B39') or (>= '\u0B5C' and <= '\u0B5F') or '\u0B71'
        or (>= '\u0C15' and <= '\u0C39') or (>= '\u0C58' and <= '\u0C5A')
        or (>= '\u0D15' and <= '\u0D3A');
}
