using System.Globalization;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Numbering;

namespace XPath.Core.Text.Dates;

/// <summary>
/// A variable marker of a date picture, such as <c>[MNn,3-3]</c> (F&amp;O 4.0 §9.9.4.1 and §9.9.4.2).
/// </summary>
internal sealed class DateMarker
{
    /// <summary>No picture can make a component wider than this.</summary>
    private const int WidestComponent = 10_000;

    private readonly string _source;
    private readonly IntegerFormat _number;

    /// <summary>Reads the text between the brackets. FOFD1340 if it is invalid.</summary>
    public DateMarker(string source)
    {
        _source = source;
        string text = string.Concat(XmlCharacters.Tokens(source));
        Component = text.Length > 0 ? text[0] : throw Invalid("it is empty");
        (Needs, string usual) = Describe(Component);
        int comma = text.LastIndexOf(',');
        if (comma >= 0)
            (LeastWidth, MostWidth) = ReadWidths(text[(comma + 1)..]);
        Token = text[1..(comma < 0 ? text.Length : comma)];
        if (Token is [_, .., 'a' or 't' or 'c' or 'o'])
            (Token, Modifier) = (Token[..^1], Token[^1]);

        if (!IsTokenSupported())
            Token = usual;
        NameCase = LetterCases.Parse(Token, 'n');
        IsNumeric = DigitPattern.IsMeant(Token);
        // Where there is no name to write, a component that is usually a number falls back on its usual digits.
        bool usesUsualDigits = IsTimezone || (NameCase is not null && usual != "n");
        Digits = ReadDigits(IsNumeric ? Token : usesUsualDigits ? usual : "1");

        // The width modifier and the digit pattern adjust each other (§9.9.4.3 to §9.9.4.5).
        if (Component == 'f')
            Digits = Digits with { Digits = FractionLength() };
        if (Component == 'Y' && MostWidth is null && Digits.Digits > 1)
            MostWidth = Digits.Digits;
        if (!IsTimezone && (IsNumeric || NameCase is not null || Component == 'f') && LeastWidth > Digits.Mandatory)
            Digits = Digits with { Mandatory = LeastWidth };
        _number = NumberFormat();
    }

    /// <summary>The component specifier.</summary>
    public char Component { get; }

    /// <summary>What a value must have for this component to be available.</summary>
    public DateParts Needs { get; }

    /// <summary>The first presentation modifier, or the component's default.</summary>
    public string Token { get; }

    /// <summary>The second presentation modifier, or the null character.</summary>
    public char Modifier { get; }

    public int LeastWidth { get; }

    public int? MostWidth { get; }

    /// <summary>Whether the token is a digit pattern.</summary>
    public bool IsNumeric { get; }

    /// <summary>Null unless the component is wanted by name.</summary>
    public LetterCase? NameCase { get; }

    /// <summary>The token as a digit pattern, or the one to fall back on.</summary>
    public DigitPattern Digits { get; } = DigitPattern.Plain;

    public bool IsTimezone => Component is 'Z' or 'z';

    /// <summary>Digits are padded by their pattern, and anything else with spaces (§9.9.4.3 rules 1 and 3).</summary>
    public string FormatNumber(long value, string? language)
    {
        string text = _number.Format(value, language);
        return IsNumeric ? text : text.PadRight(LeastWidth);
    }

    /// <summary>§9.9.4.3 rule 2. The conventional abbreviation is used if it is the better fit.</summary>
    public string FormatName(string name, string abbreviation = "", string? language = null)
    {
        if (name.Length > MostWidth)
        {
            abbreviation = abbreviation.TrimEnd('.');
            bool fits = abbreviation.Length >= Math.Max(LeastWidth, 1) && abbreviation.Length <= MostWidth;
            name = fits
                ? abbreviation
                : name[..(MostWidth.Value - (char.IsLowSurrogate(name[MostWidth.Value]) ? 1 : 0))];
        }
        return (NameCase ?? LetterCase.Lower).Apply(name, language).PadRight(LeastWidth);
    }

    public override string ToString() => $"[{_source}]";

    private (DateParts Needs, string UsualToken) Describe(char component) => component switch
    {
        'Y' or 'M' or 'D' or 'd' or 'W' or 'w' => (DateParts.Date, "1"),
        'F' or 'E' => (DateParts.Date, "n"),
        'H' or 'h' or 'f' => (DateParts.Time, "1"),
        'm' or 's' => (DateParts.Time, "01"),
        'P' => (DateParts.Time, "n"),
        'Z' or 'z' => (DateParts.None, "01:01"),
        'C' => (DateParts.None, "n"),
        _ => throw Invalid("it must start with one of Y, M, D, d, F, W, w, H, h, P, m, s, f, Z, z, C and E"),
    };

    private bool IsTokenSupported() => DigitPattern.IsMeant(Token) || LetterCases.Parse(Token, 'n') is not null
        || (IsTimezone && Token == "Z") || NumberFormat().HasLetters;

    private IntegerFormat NumberFormat() =>
        new(Token, Digits, Modifier == 'o', variant: "", Modifier is 'a' or 't' ? Modifier == 't' : null);

    /// <summary>The pattern of a fraction is that of an integer, backwards (§9.9.4.5).</summary>
    private DigitPattern ReadDigits(string token)
    {
        if (Component == 'f')
            token = string.Concat(token.EnumerateRunes().Reverse().Select(rune => rune.ToString()));
        return DigitPattern.Parse(token, null, out string problem) ?? throw Invalid(problem);
    }

    /// <summary>A lone digit sign does not limit the digits of a fraction, unless a greatest width does.</summary>
    private int FractionLength() => MostWidth is int most ? Math.Max(most, Digits.Digits)
        : Digits.Digits == 1 ? int.MaxValue
        : Digits.Digits;

    private (int Least, int? Most) ReadWidths(string text)
    {
        int hyphen = text.IndexOf('-');
        int? least = ReadWidth(hyphen < 0 ? text : text[..hyphen]);
        int? most = hyphen < 0 ? null : ReadWidth(text[(hyphen + 1)..]);
        if (least > most)
            throw Invalid("its least width is more than its greatest");
        return least > WidestComponent
            ? throw Invalid($"its least width is more than {WidestComponent}")
            : (least ?? 0, most);
    }

    private int? ReadWidth(string text)
    {
        if (text == "*")
            return null;
        if (!Radix.AreDigits(text, 10) || !text.AsSpan().ContainsAnyExcept('0'))
            throw Invalid("a width must be * or a number from 1");
        return int.TryParse(text, CultureInfo.InvariantCulture, out int width) ? width : int.MaxValue;
    }

    private ProcessingException Invalid(string problem) =>
        ErrorCode.FOFD1340.Error($"The marker {this} of a date picture is invalid: {problem}");
}
