using System.Globalization;
using System.Text;

namespace XPath.Core.Text;

/// <summary>The normalization forms of UAX #15, and the fully normalized form of F&amp;O 4.0 §5.4.</summary>
internal static class UnicodeNormalization
{
    /// <summary>ICU takes quadratic time over a run of combining marks, and cannot be stopped.</summary>
    private const int LongText = 8000;

    /// <summary>The mark with the highest combining class. Canonical ordering moves every other before it.</summary>
    private const string IotaSubscript = "\u0345";

    /// <summary>
    /// The characters of combining class zero that end a canonical composition, less the Hangul jamo.
    /// </summary>
    private const string ComposingStarters =
        "\u09BE\u09D7\u0B3E\u0B56\u0B57\u0BBE\u0BD7\u0CC2\u0CD5\u0CD6\u0D3E\u0D57\u0DCF\u0DDF\u102E\u1B35"
        + "\U00011127\U0001133E\U00011357\U000114B0\U000114BA\U000114BD\U000115AF\U00011930";

    /// <summary>
    /// The form is named in upper case; the empty name changes nothing. FOCH0003 if it is not available.
    /// </summary>
    public static string Apply(string text, string form)
    {
        if (form.Length == 0)
            return text;
        bool isFull = form == "FULLY-NORMALIZED";
        NormalizationForm named = FormNamed(isFull ? "NFC" : form) ?? throw ErrorCode.FOCH0003.Error(
            $"The normalization form must be NFC, NFD, NFKC, NFKD or FULLY-NORMALIZED, not {StringValues.Quote(form)}");
        return Normalize(
            isFull && StartsComposing(text) ? " " + text : text, named, ErrorCode.FOCH0003, ErrorCode.FOCH0001);
    }

    /// <summary>One of the four forms of UAX #15, or null.</summary>
    public static NormalizationForm? FormNamed(string name) => name switch
    {
        "NFC" => NormalizationForm.FormC,
        "NFD" => NormalizationForm.FormD,
        "NFKC" => NormalizationForm.FormKC,
        "NFKD" => NormalizationForm.FormKD,
        _ => null,
    };

    /// <summary>The text in a form.</summary>
    /// <param name="text">The text.</param>
    /// <param name="form">The form.</param>
    /// <param name="unavailable">The error without ICU, where .NET would return any text as it is.</param>
    /// <param name="invalid">The error for a lone surrogate or U+FFFE, which a host's string can have.</param>
    public static string Normalize(string text, NormalizationForm form, ErrorCode unavailable, ErrorCode invalid)
    {
        if (Ascii.IsValid(text))
            return text;
        if (!HostCultures.HasIcu)
            throw unavailable.Error($"Unicode normalization {HostCultures.NeedsIcu}");
        try
        {
            return text.Length > LongText ? NormalizeAside(text, form) : text.Normalize(form);
        }
        catch (ArgumentException e)
        {
            throw invalid.Error($"{StringValues.Quote(text)} holds a code point that is no character", e);
        }
    }

    /// <summary>Whether the first character could combine with one before it.</summary>
    public static bool StartsComposing(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || char.IsAscii(text[0]))
            return false;
        Rune.DecodeFromUtf16(text, out Rune rune, out _);
        string first = rune.ToString();
        bool isMark =
            Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        return text[0] is (>= '\u1161' and <= '\u1175') or (>= '\u11A8' and <= '\u11C2')
            || ComposingStarters.Contains(first, StringComparison.Ordinal)
            || (isMark && (IotaSubscript + first).Normalize(NormalizationForm.FormD).EndsWith(IotaSubscript[0]));
    }

    private static string NormalizeAside(string text, NormalizationForm form) =>
        RunGuard.Await(() => text.Normalize(form));
}
