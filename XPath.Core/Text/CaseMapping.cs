using System.Text;

namespace XPath.Core.Text;

/// <summary>
/// Unicode's full case mappings (§3.13), which no language tailors. .NET has only the simple ones, of one character to
/// one, and leaves out the Turkish letters.
/// </summary>
internal static class CaseMapping
{
    /// <summary>Each entry is a letter and then its upper case.</summary>
    private const string SpecialUpperCases =
        "\u00DFSS \u0149\u02BCN \u01F0J\u030C \u0390\u0399\u0308\u0301 \u03B0\u03A5\u0308\u0301 "
        + "\u0587\u0535\u0552 \u1E96H\u0331 \u1E97T\u0308 \u1E98W\u030A \u1E99Y\u030A \u1E9AA\u02BE "
        + "\u1F50\u03A5\u0313 \u1F52\u03A5\u0313\u0300 \u1F54\u03A5\u0313\u0301 \u1F56\u03A5\u0313\u0342 "
        + "\u1FB2\u1FBA\u0399 \u1FB3\u0391\u0399 \u1FB4\u0386\u0399 \u1FB6\u0391\u0342 \u1FB7\u0391\u0342\u0399 "
        + "\u1FBC\u0391\u0399 \u1FC2\u1FCA\u0399 \u1FC3\u0397\u0399 \u1FC4\u0389\u0399 \u1FC6\u0397\u0342 "
        + "\u1FC7\u0397\u0342\u0399 \u1FCC\u0397\u0399 \u1FD2\u0399\u0308\u0300 \u1FD3\u0399\u0308\u0301 "
        + "\u1FD6\u0399\u0342 \u1FD7\u0399\u0308\u0342 \u1FE2\u03A5\u0308\u0300 \u1FE3\u03A5\u0308\u0301 "
        + "\u1FE4\u03A1\u0313 \u1FE6\u03A5\u0342 \u1FE7\u03A5\u0308\u0342 \u1FF2\u1FFA\u0399 \u1FF3\u03A9\u0399 "
        + "\u1FF4\u038F\u0399 \u1FF6\u03A9\u0342 \u1FF7\u03A9\u0342\u0399 \u1FFC\u03A9\u0399 \uFB00FF \uFB01FI "
        + "\uFB02FL \uFB03FFI \uFB04FFL \uFB05ST \uFB06ST \uFB13\u0544\u0546 \uFB14\u0544\u0535 \uFB15\u0544\u053B "
        + "\uFB16\u054E\u0546 \uFB17\u0544\u053D \u0131I \u017FS";

    private static Dictionary<int, string> Special =>
        field ??= SpecialUpperCases.Split(' ').ToDictionary(entry => (int)entry[0], entry => entry[1..]);

    public static string ToUpper(ReadOnlySpan<char> text)
    {
        if (Ascii.IsValid(text))
            return string.Create(text.Length, text, (result, source) => Ascii.ToUpper(source, result, out _));
        TextBuffer upper = default;
        foreach (Rune rune in text.EnumerateRunes())
        {
            // An alpha, eta or omega with an iota below it becomes the capital and an iota after it.
            if (rune.Value is >= 0x1F80 and <= 0x1FAF and var letter)
                upper.Append(
                    [(char)((letter < 0x1F90 ? 0x1F08 : letter < 0x1FA0 ? 0x1F28 : 0x1F68) + (letter & 7)), '\u0399']);
            else if (Special.TryGetValue(rune.Value, out string? special))
                upper.Append(special);
            else
                Codepoints.Append(ref upper, Rune.ToUpperInvariant(rune));
        }
        return upper.Finish();
    }

    public static string ToLower(ReadOnlySpan<char> text)
    {
        if (Ascii.IsValid(text))
            return string.Create(text.Length, text, (result, source) => Ascii.ToLower(source, result, out _));
        TextBuffer lower = default;
        int next = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            next += rune.Utf16SequenceLength;
            bool endsWord = next > 1 && char.IsLetter(text[next - 2])
                && (next == text.Length || !char.IsLetter(text[next]));
            if (rune.Value == '\u0130')
                lower.Append("i\u0307");
            else
                Codepoints.Append(
                    ref lower, rune.Value == '\u03A3' && endsWord ? new Rune('\u03C2') : Rune.ToLowerInvariant(rune));
        }
        return lower.Finish();
    }
}
