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
    public static string Apply(string text, string form) => form switch
    {
        "" => text,
        "NFC" => Normalize(text, NormalizationForm.FormC),
        "NFD" => Normalize(text, NormalizationForm.FormD),
        "NFKC" => Normalize(text, NormalizationForm.FormKC),
        "NFKD" => Normalize(text, NormalizationForm.FormKD),
        "FULLY-NORMALIZED" => Normalize(StartsComposing(text) ? " " + text : text, NormalizationForm.FormC),
        _ => throw ErrorCode.FOCH0003.Error(
            $"The normalization form must be NFC, NFD, NFKC, NFKD or FULLY-NORMALIZED, not {StringValues.Quote(form)}"),
    };

    /// <summary>Without ICU, .NET would return any text as it is.</summary>
    private static string Normalize(string text, NormalizationForm form) =>
        Ascii.IsValid(text) ? text
        : !HostCultures.HasIcu ? throw ErrorCode.FOCH0003.Error($"Unicode normalization {HostCultures.NeedsIcu}")
        : text.Length > LongText ? NormalizeAside(text, form)
        : text.Normalize(form);

    private static string NormalizeAside(string text, NormalizationForm form) =>
        RunGuard.Await(() => text.Normalize(form));

    private static bool StartsComposing(string text)
    {
        if (text.Length == 0 || char.IsAscii(text[0]))
            return false;
        string first = Rune.GetRuneAt(text, 0).ToString();
        bool isMark = CharUnicodeInfo.GetUnicodeCategory(text, 0)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        return text[0] is (>= '\u1161' and <= '\u1175') or (>= '\u11A8' and <= '\u11C2')
            || ComposingStarters.Contains(first, StringComparison.Ordinal)
            || (isMark && Normalize(IotaSubscript + first, NormalizationForm.FormD).EndsWith(IotaSubscript[0]));
    }
}
