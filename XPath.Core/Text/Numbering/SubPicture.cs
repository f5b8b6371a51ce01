using System.Text;

namespace XPath.Core.Text.Numbering;

/// <summary>
/// One half of a picture of <c>fn:format-number</c>, checked and analyzed (F&amp;O 4.0 §4.9.3 and §4.9.4).
/// </summary>
internal sealed record SubPicture
{
    private readonly DecimalFormat _format;
    private readonly string _picture;
    private int _multiplier = 1;

    /// <summary>FODF1310 if the characters, which are part of the picture, break a rule.</summary>
    public SubPicture(ReadOnlySpan<int> characters, DecimalFormat format, string picture)
    {
        (_format, _picture) = (format, picture);
        int start = 0, end = characters.Length;
        while (start < end && !IsActive(characters[start]))
            start++;
        while (start < end && !IsActive(characters[end - 1]))
            end--;
        Prefix = ReadPassive(characters[..start]);
        Suffix = ReadPassive(characters[end..]);

        ReadOnlySpan<int> mantissa = characters[start..end];
        if (mantissa.IndexOf(format.ExponentSeparator.Marker) is >= 0 and var exponent)
        {
            ReadExponent(mantissa[(exponent + 1)..]);
            mantissa = mantissa[..exponent];
        }
        int point = mantissa.IndexOf(format.DecimalSeparator.Marker);
        int[] whole = (point < 0 ? mantissa : mantissa[..point]).ToArray();
        Array.Reverse(whole);
        (ScalingFactor, int wholeDigits, Dictionary<int, string> separators) = ReadOutwards(whole);
        WholeGrouping = Grouping.Infer(separators, wholeDigits);
        (LeastFractionDigits, MostFractionDigits, separators) = ReadOutwards(point < 0 ? [] : mantissa[(point + 1)..]);
        FractionGrouping = Grouping.At(separators);
        Require(wholeDigits + MostFractionDigits > 0, "it has no digit sign");

        LeastWholeDigits = ScalingFactor;
        if (LeastWholeDigits == 0 && MostFractionDigits == 0 && LeastExponentDigits > 0)
            LeastFractionDigits = MostFractionDigits = 1;
        if (LeastWholeDigits == 0 && (LeastExponentDigits > 0 ? wholeDigits > 0 : MostFractionDigits == 0))
            LeastWholeDigits = 1;
        if (LeastWholeDigits == 0 && LeastFractionDigits == 0)
            LeastFractionDigits = 1;
    }

    public string Prefix { get; init; }

    public string Suffix { get; init; }

    /// <summary>100 for a percentage, 1000 for per-mille, else 1.</summary>
    public int Multiplier { get => _multiplier; init => _multiplier = value; }

    public int LeastWholeDigits { get; }

    public int LeastFractionDigits { get; }

    public int MostFractionDigits { get; }

    /// <summary>Zero if there is no exponent.</summary>
    public int LeastExponentDigits { get; private set; }

    /// <summary>How many digits a mantissa has before the point.</summary>
    public int ScalingFactor { get; }

    public Grouping WholeGrouping { get; init; }

    public Grouping FractionGrouping { get; }

    public static ProcessingException Invalid(string picture, string problem) =>
        ErrorCode.FODF1310.Error($"The picture {StringValues.Quote(picture)} is invalid: {problem}");

    /// <summary>The exponent separator is left out: it is active only between these.</summary>
    private bool IsActive(int character) => _format.Digits.Contains(character) || character == _format.OptionalDigit
        || character == _format.DecimalSeparator.Marker || character == _format.GroupingSeparator.Marker;

    private string ReadPassive(ReadOnlySpan<int> characters)
    {
        var text = new StringBuilder();
        foreach (int character in characters)
        {
            bool isPercent = character == _format.Percent.Marker;
            if (!isPercent && character != _format.PerMille.Marker)
            {
                text.Append(char.ConvertFromUtf32(character));
                continue;
            }
            Require(Multiplier == 1, "it has more than one percent or per-mille sign");
            _multiplier = isPercent ? 100 : 1000;
            text.Append(isPercent ? _format.Percent.Rendition : _format.PerMille.Rendition);
        }
        return text.ToString();
    }

    private void ReadExponent(ReadOnlySpan<int> digits)
    {
        Require(Multiplier == 1, "it has both an exponent and a percent or per-mille sign");
        foreach (int character in digits)
            Require(_format.Digits.Contains(character), "an exponent can have only mandatory digits");
        LeastExponentDigits = digits.Length;
    }

    /// <summary>
    /// Reads one side of the mantissa, from the point outwards. The rules of the two sides mirror each other.
    /// </summary>
    private (int Mandatory, int Digits, Dictionary<int, string> Separators) ReadOutwards(ReadOnlySpan<int> characters)
    {
        int mandatory = 0, digits = 0;
        Dictionary<int, string> separators = [];
        foreach (int character in characters)
        {
            if (character == _format.GroupingSeparator.Marker)
            {
                Require(digits > 0, "a grouping separator is next to the place of the decimal separator");
                Require(!separators.ContainsKey(digits), "two grouping separators are adjacent");
                separators[digits] = _format.GroupingSeparator.Rendition;
                continue;
            }
            Require(character != _format.DecimalSeparator.Marker, "it has more than one decimal separator");
            if (character != _format.OptionalDigit)
            {
                Require(_format.Digits.Contains(character), $"'{new Rune(character)}' stands among the digit signs");
                Require(mandatory == digits, "an optional digit is nearer to the point than a mandatory one");
                mandatory++;
            }
            digits++;
        }
        return (mandatory, digits, separators);
    }

    private void Require(bool rule, string problem)
    {
        if (!rule)
            throw Invalid(_picture, problem);
    }
}
