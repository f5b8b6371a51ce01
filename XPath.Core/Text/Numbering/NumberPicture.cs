using System.Globalization;
using System.Text;
using XPath.Core.Types.Operators;

namespace XPath.Core.Text.Numbering;

/// <summary>
/// A picture of <c>fn:format-number</c>, prepared for a decimal format (F&amp;O 4.0 §4.9.5). Immutable.
/// </summary>
internal sealed class NumberPicture
{
    private const int UsualLength = 64;

    private readonly SubPicture _positive;
    private readonly SubPicture? _negative;
    private readonly bool _isOfVersion1;

    /// <summary>FODF1310 if the picture is invalid.</summary>
    public NumberPicture(string picture, DecimalFormat format, bool isOfVersion1 = false)
    {
        (Picture, DecimalFormat, _isOfVersion1) = (picture, format, isOfVersion1);
        if (isOfVersion1)
        {
            (_positive, _negative) = new Version1Picture(picture, format).Read();
            return;
        }

        List<int> codePoints = [];
        foreach (Rune rune in picture.EnumerateRunes())
            codePoints.Add(rune.Value);
        ReadOnlySpan<int> characters = codePoints.ToArray();
        int separator = characters.IndexOf(format.PatternSeparator);
        if (separator != characters.LastIndexOf(format.PatternSeparator))
            throw SubPicture.Invalid(picture, "it has more than one pattern separator");
        _positive = new(separator < 0 ? characters : characters[..separator], format, picture);
        _negative = separator < 0 ? null : new(characters[(separator + 1)..], format, picture);
    }

    public string Picture { get; }

    public DecimalFormat DecimalFormat { get; }

    /// <summary>No item is formatted as NaN.</summary>
    public string Format(Item number)
    {
        if (number.IsAbsent || number.IsNaN)
            return DecimalFormat.NaN;
        bool isBinary = number.Kind >= ItemKind.Float;
        bool isNegative = isBinary ? double.IsNegative(number.AsDouble) : number.AsDecimal.Sign < 0;
        if (_isOfVersion1 && isBinary && double.IsInfinity(number.AsDouble))
            return (isNegative ? DecimalFormat.MinusSign : "") + DecimalFormat.Infinity;

        SubPicture picture = isNegative ? _negative ?? _positive : _positive;
        if (picture.Multiplier > 1)
            number = Arithmetic.Apply(ArithmeticOperator.Multiply, number, picture.Multiplier, timezone: 0);
        var output = new TextBuffer(UsualLength);
        if (isNegative && _negative is null)
            output.Append(DecimalFormat.MinusSign);
        output.Append(picture.Prefix);
        if (isBinary && double.IsInfinity(number.AsDouble))
            output.Append(DecimalFormat.Infinity);
        else
            AppendFinite(ref output, number, picture);
        output.Append(picture.Suffix);
        return output.Finish();
    }

    private void AppendFinite(ref TextBuffer output, Item number, SubPicture picture)
    {
        var digits = new DecimalDigits(number, stackalloc char[DecimalDigits.BufferLength]);
        int exponent = picture.LeastExponentDigits > 0 && !digits.IsZero ? digits.Point - picture.ScalingFactor : 0;
        digits.Point -= exponent;
        digits.Round(picture.MostFractionDigits, halfToEven: !_isOfVersion1);

        DigitFamily family = DecimalFormat.Digits;
        string point = DecimalFormat.DecimalSeparator.Rendition;
        for (int position = Math.Max(digits.Point, picture.LeastWholeDigits); position > 0; position--)
        {
            family.Append(ref output, digits[digits.Point - position]);
            output.Append(picture.WholeGrouping.SeparatorAt(position - 1));
        }
        for (int position = 0; position < Math.Max(digits.Places, picture.LeastFractionDigits); position++)
        {
            output.Append(position == 0 ? point : picture.FractionGrouping.SeparatorAt(position));
            family.Append(ref output, digits[digits.Point + position]);
        }
        if (picture.LeastExponentDigits == 0)
            return;
        output.Append(DecimalFormat.ExponentSeparator.Rendition);
        output.Append(exponent < 0 ? DecimalFormat.MinusSign : "");
        string magnitude = Math.Abs(exponent).ToString(CultureInfo.InvariantCulture);
        foreach (char digit in magnitude.PadLeft(picture.LeastExponentDigits, '0'))
            family.Append(ref output, digit);
    }
}
