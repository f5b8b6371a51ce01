using System.Globalization;
using System.Numerics;

namespace XPath.Core.Text.Numbering;

/// <summary>
/// A way to write integers: a picture of <c>fn:format-integer</c> (F&amp;O 4.0 §4.8.1) or a format token of
/// <c>xsl:number</c> (XSLT 4.0 §12.4). A number beyond the reach of its sequence or language is written in digits.
/// </summary>
internal sealed class IntegerFormat
{
    private readonly DigitPattern _digits;
    private readonly NumberingSequence? _sequence;
    private readonly LetterCase? _wordCase;
    private readonly bool _isOrdinal;
    private readonly string _variant;

    /// <param name="token">The primary format token.</param>
    /// <param name="digits">What the token says if it is a digit pattern, and otherwise the fallback.</param>
    /// <param name="isOrdinal">Whether ordinals are wanted.</param>
    /// <param name="variant">A grammatical form, as <see cref="LocalWords"/> reads it.</param>
    /// <param name="isTraditional">Picks between two sequences that start with the same letter.</param>
    public IntegerFormat(string token, DigitPattern digits, bool isOrdinal, string variant, bool? isTraditional)
    {
        (_digits, _variant) = (digits, variant);
        _isOrdinal = variant.StartsWith('%') ? variant.Contains("-ordinal", StringComparison.Ordinal) : isOrdinal;
        _wordCase = LetterCases.Parse(token, 'w');
        _sequence = _wordCase is null && !DigitPattern.IsMeant(token)
            ? NumberingSequences.Find(token, isTraditional)
            : null;
    }

    /// <summary>Whether the token asks for words or for a sequence that is known.</summary>
    public bool HasLetters => _wordCase is not null || _sequence is not null;

    private static BoundedCache<IntegerFormat> Pictures => field ??= new(Prepare);

    private static BoundedCache<LocalWords?> Languages => field ??= new(LocalWords.Find);

    /// <summary>The format of a picture. FODF1310 if it is invalid.</summary>
    public static IntegerFormat Parse(string picture) => Pictures[picture];

    /// <summary>The format of one token of <c>xsl:number</c>, with the attributes of the same names.</summary>
    public static IntegerFormat ForToken(
        string token, string? groupingSeparator, int groupingSize, string? ordinal, string? letterValue)
    {
        DigitPattern digits = DigitPattern.Parse(token, null, out _) ?? DigitPattern.Plain;
        if (groupingSeparator is not null && groupingSize > 0)
            digits = digits with { Grouping = Grouping.Every(groupingSize, groupingSeparator) };
        string variant = XmlCharacters.Trim(ordinal ?? "");
        bool isOrdinal = variant is not ("" or "no" or "0" or "false");
        return new(token, digits, isOrdinal, variant, letterValue is null ? null : letterValue == "traditional");
    }

    /// <summary>English is used if the language is null or not available.</summary>
    public string Format(BigInteger value, string? language)
    {
        if (value.Sign < 0)
            return "-" + Format(-value, language);
        if (_sequence is not null && value <= long.MaxValue && _sequence((long)value) is { } symbols)
            return symbols;
        if (_wordCase is null && !_isOrdinal)
            return _digits.Format(value);
        LocalWords? local = HostCultures.IsEnglish(language) ? null : Languages[language];
        if (_wordCase is { } letterCase && value <= long.MaxValue && Words((long)value, local) is { } words)
            return letterCase.Apply(words, local is null ? null : language);
        string digits = _digits.Format(value);
        if (!_isOrdinal)
            return digits;
        if (local is null)
            return digits + EnglishWords.Suffix((int)(value % 100));
        return value <= int.MaxValue ? local.Ordinal((int)value, digits, _variant) : digits;
    }

    private static IntegerFormat Prepare(string picture)
    {
        int semicolon = picture.LastIndexOf(';');
        string token = semicolon < 0 ? picture : picture[..semicolon];
        string modifier = semicolon < 0 ? "" : picture[(semicolon + 1)..];
        if (token.Length == 0)
            throw SubPicture.Invalid(picture, "it has no format token");
        bool? isTraditional = modifier is [.., 'a' or 't'] ? modifier[^1] == 't' : null;
        string kind = isTraditional is null ? modifier : modifier[..^1];
        if (kind is not ("" or "c" or "o" or ['c' or 'o', '(', _, .., ')']))
            throw SubPicture.Invalid(picture, "what follows the semicolon must be like c, o, o(-er), a or t");
        int? radix = TakeRadix(ref token);
        DigitPattern digits = radix is null && !DigitPattern.IsMeant(token)
            ? DigitPattern.Plain
            : DigitPattern.Parse(token, radix, out string problem) ?? throw SubPicture.Invalid(picture, problem);
        return new(token, digits, kind.StartsWith('o'), kind.Length > 1 ? kind[2..^1] : "", isTraditional);
    }

    /// <summary>Takes a radix such as <c>16^</c> off a token. Otherwise the circumflex is a separator.</summary>
    private static int? TakeRadix(ref string token)
    {
        int circumflex = token.IndexOf('^');
        if (circumflex < 0 || token[0] == '0' || !token.AsSpan(circumflex).ContainsAny('x', 'X'))
            return null;
        bool isNumber = int.TryParse(token.AsSpan(0, circumflex), NumberStyles.None, Invariant.Numbers, out int radix);
        if (!isNumber || radix is < 2 or > Radix.Largest)
            return null;
        token = token[(circumflex + 1)..];
        return radix;
    }

    private string? Words(long number, LocalWords? local)
    {
        if (local is null)
            return _isOrdinal ? EnglishWords.Ordinal(number) : EnglishWords.Cardinal(number);
        return _isOrdinal ? local.Ordinal(number, _variant) : local.Cardinal(number, _variant);
    }
}
