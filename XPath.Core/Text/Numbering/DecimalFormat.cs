using System.Text;

namespace XPath.Core.Text.Numbering;

/// <summary>A character of a picture, and the text that stands for it in the output.</summary>
internal readonly record struct PictureSign(int Marker, string Rendition)
{
    public PictureSign(char both)
        : this(both, both.ToString())
    {
    }
}

/// <summary>The characters that <c>fn:format-number</c> reads and writes (F&amp;O 4.0 §4.9.1). Immutable.</summary>
internal sealed record DecimalFormat
{
    private DecimalFormat()
    {
    }

    public static DecimalFormat Default { get; } = new();

    /// <summary>The names of the properties, as the specification spells them.</summary>
    public static IReadOnlyList<string> PropertyNames { get; } =
    [
        "decimal-separator", "grouping-separator", "exponent-separator", "percent", "per-mille", "zero-digit", "digit",
        "pattern-separator", "infinity", "minus-sign", "NaN",
    ];

    public PictureSign DecimalSeparator { get; private init; } = new('.');

    public PictureSign GroupingSeparator { get; private init; } = new(',');

    public PictureSign ExponentSeparator { get; private init; } = new('e');

    public PictureSign Percent { get; private init; } = new('%');

    public PictureSign PerMille { get; private init; } = new('‰');

    public DigitFamily Digits { get; private init; } = DigitFamily.Ascii;

    public int OptionalDigit { get; private init; } = '#';

    public int PatternSeparator { get; private init; } = ';';

    public string Infinity { get; private init; } = "Infinity";

    public string MinusSign { get; private init; } = "-";

    public string NaN { get; private init; } = "NaN";

    /// <summary>The format with one property changed. FODF1290 if the name or the value is invalid.</summary>
    public DecimalFormat With(string property, string value) => property switch
    {
        "decimal-separator" => this with { DecimalSeparator = Sign(property, value) },
        "grouping-separator" => this with { GroupingSeparator = Sign(property, value) },
        "exponent-separator" => this with { ExponentSeparator = Sign(property, value) },
        "percent" => this with { Percent = Sign(property, value) },
        "per-mille" => this with { PerMille = Sign(property, value) },
        "zero-digit" => Character(property, value) is var zero && Rune.IsDigit(zero) && Rune.GetNumericValue(zero) == 0
            ? this with { Digits = new(zero.Value) }
            : throw Invalid(property, "a digit whose value is zero", value),
        "digit" => this with { OptionalDigit = Character(property, value).Value },
        "pattern-separator" => this with { PatternSeparator = Character(property, value).Value },
        "infinity" => this with { Infinity = value },
        "minus-sign" => this with { MinusSign = value },
        "NaN" => this with { NaN = value },
        _ => throw ErrorCode.FODF1290.Error($"A decimal format has no property named {property}"),
    };

    /// <summary>A message if one character has two meanings in a picture, else null.</summary>
    public string? FindConflict()
    {
        (string Name, int Marker)[] signs =
        [
            ("decimal-separator", DecimalSeparator.Marker), ("grouping-separator", GroupingSeparator.Marker),
            ("exponent-separator", ExponentSeparator.Marker), ("percent", Percent.Marker),
            ("per-mille", PerMille.Marker), ("digit", OptionalDigit), ("pattern-separator", PatternSeparator),
        ];
        foreach ((string name, int marker) in signs)
        {
            string first = Digits.Contains(marker)
                ? "digit family"
                : Array.Find(signs, sign => sign.Marker == marker).Name;
            if (first != name)
                return $"The {first} and the {name} of a decimal format cannot both use '{new Rune(marker)}'";
        }
        return null;
    }

    private static Rune Character(string property, string value) =>
        Codepoints.IsSingle(value, out Rune character) ? character : throw Invalid(property, "one character", value);

    private static PictureSign Sign(string property, string value)
    {
        Rune.DecodeFromUtf16(value, out Rune marker, out int length);
        return length > 0 && (length == value.Length || value[length] == ':')
            ? new(marker.Value, length == value.Length ? value : value[(length + 1)..])
            : throw Invalid(property, "one character, which a colon and its rendition may follow", value);
    }

    private static ProcessingException Invalid(string property, string expected, string value) =>
        ErrorCode.FODF1290.Error(
            $"The {property} of a decimal format must be {expected}, not {StringValues.Quote(value)}");
}
