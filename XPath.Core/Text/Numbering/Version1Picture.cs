using System.Text;

namespace XPath.Core.Text.Numbering;

/// <summary>
/// Reads a picture of XSLT 1.0 (§12.3), which is a pattern of Java's <c>DecimalFormat</c>. Its prefix and suffix can
/// quote signs, only zero is a digit sign, and the last group of digits sets the size of all.
/// </summary>
internal sealed class Version1Picture(string picture, DecimalFormat format)
{
    private const int Quote = '\'';

    private readonly Rune[] _characters = [.. picture.EnumerateRunes()];
    private int _position;
    private int _multiplier = 1;
    private int _groupSize;

    private int Next => _position < _characters.Length ? _characters[_position].Value : -1;

    /// <summary>The second half gives only the prefix and suffix of a negative number.</summary>
    public (SubPicture Positive, SubPicture? Negative) Read()
    {
        (string prefix, List<int> digits, string suffix) = ReadHalf();
        var positive = new SubPicture(digits.ToArray(), format, picture)
        {
            Prefix = prefix,
            Suffix = digits[^1] == format.DecimalSeparator.Marker ? format.DecimalSeparator.Rendition + suffix : suffix,
            Multiplier = _multiplier,
            WholeGrouping = _groupSize > 0
                ? Grouping.Every(_groupSize, format.GroupingSeparator.Rendition)
                : Grouping.None,
        };
        if (++_position >= _characters.Length)
            return (positive, null);

        (prefix, _, suffix) = ReadHalf();
        return Next < 0
            ? (positive, positive with { Prefix = prefix, Suffix = suffix })
            : throw SubPicture.Invalid(picture, "it has more than one pattern separator");
    }

    private (string Prefix, List<int> Digits, string Suffix) ReadHalf()
    {
        (string prefix, List<int> digits, string suffix) = (ReadText(), ReadDigits(), ReadText());
        return Next < 0 || Next == format.PatternSeparator
            ? (prefix, digits, suffix)
            : throw SubPicture.Invalid(picture, $"'{new Rune(Next)}' stands in its suffix, and is not quoted");
    }

    private bool IsOfNumber(int character) => character == format.Digits.Zero || character == format.OptionalDigit
        || character == format.DecimalSeparator.Marker || character == format.GroupingSeparator.Marker;

    private string ReadText()
    {
        var text = new StringBuilder();
        bool isQuoted = false;
        while (Next >= 0 && (isQuoted || !(IsOfNumber(Next) || Next == format.PatternSeparator)))
        {
            Rune character = _characters[_position++];
            if (character.Value == Quote && Next != Quote)
            {
                isQuoted = !isQuoted;
                continue;
            }
            _position += character.Value == Quote ? 1 : 0;
            if (!isQuoted && character.Value == format.Percent.Marker)
                _multiplier = 100;
            else if (!isQuoted && character.Value == format.PerMille.Marker)
                _multiplier = 1000;
            text.Append(character.ToString());
        }
        return text.ToString();
    }

    /// <summary>The signs of the number, less its grouping separators.</summary>
    private List<int> ReadDigits()
    {
        List<int> signs = [];
        int lastSeparator = -1;
        for (; IsOfNumber(Next); _position++)
        {
            if (Next != format.GroupingSeparator.Marker)
                signs.Add(Next);
            else if (!signs.Contains(format.DecimalSeparator.Marker))
                lastSeparator = signs.Count;
        }
        int point = signs.IndexOf(format.DecimalSeparator.Marker) is >= 0 and int found ? found : signs.Count;
        _groupSize = lastSeparator < 0 ? 0 : point - lastSeparator;

        // With no zero at all, "#.##" is read as "0.##".
        if (signs.Count == 0)
            signs.Add(format.Digits.Zero);
        else if (point > 0 && !signs.Contains(format.Digits.Zero))
            signs[point - 1] = format.Digits.Zero;
        return signs;
    }
}
