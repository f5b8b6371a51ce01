using System.Text;
using XPath.Core.Text;

namespace XPath.Core.Functions.Strings;

/// <summary>The character mapping of <c>fn:translate</c> (F&amp;O 4.0 §5.4.13).</summary>
internal sealed class Translation
{
    private const int Kept = 0;
    private const int Dropped = -1;

    private readonly int[] _ascii = new int[128];
    private readonly Dictionary<int, int>? _others;

    public Translation(string replace, string with)
    {
        (Replace, With) = (replace, with);
        StringRuneEnumerator replacements = with.EnumerateRunes();
        foreach (Rune rune in replace.EnumerateRunes())
        {
            int replacement = replacements.MoveNext() ? replacements.Current.Value : Dropped;
            if (!rune.IsAscii)
                (_others ??= []).TryAdd(rune.Value, replacement);
            else if (_ascii[rune.Value] == Kept)
                _ascii[rune.Value] = replacement;
        }
    }

    public string Replace { get; }

    public string With { get; }

    public ReadOnlySpan<char> Apply(ReadOnlySpan<char> text)
    {
        int unchanged = 0;
        while (unchanged < text.Length && (text[unchanged] < 128 ? _ascii[text[unchanged]] == Kept : _others is null))
            unchanged++;
        if (unchanged == text.Length)
            return text;

        // A character of one unit may become one of two only if the replacements have such.
        char[] result = new char[Codepoints.HasSurrogates(With) ? 2 * text.Length : text.Length];
        text[..unchanged].CopyTo(result);
        int length = unchanged;
        foreach (Rune rune in text[unchanged..].EnumerateRunes())
        {
            int replacement = rune.IsAscii ? _ascii[rune.Value] : _others?.GetValueOrDefault(rune.Value) ?? Kept;
            if (replacement != Dropped)
                length += (replacement == Kept ? rune : new Rune(replacement)).EncodeToUtf16(result.AsSpan(length));
        }
        return result.AsSpan(0, length);
    }
}
