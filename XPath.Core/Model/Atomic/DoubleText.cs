using System.Globalization;
using System.Runtime.CompilerServices;

namespace XPath.Core.Model.Atomic;

/// <summary>The lexical forms of <c>xs:double</c> and <c>xs:float</c> (F&amp;O 4.0 §23.1.2 and §23.2).</summary>
internal static class DoubleText
{
    private const NumberStyles Lexical =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private const int FewPlaces = 6;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The result of <c>fn:number</c>: NaN for text that is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ParseOrNaN(ReadOnlySpan<char> text) =>
        TryParsePlain(text, out double value) || TryParse(text, out value) ? value : double.NaN;

    /// <summary>
    /// The same, or what XPath 1.0 §4.4 makes of the text: it has no <c>INF</c> and no plus sign. It has no exponent
    /// either, but its processors read one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ParseOrNaN(ReadOnlySpan<char> text, bool asVersion1) =>
        text is [>= '0' and <= '9' and var digit] ? digit - '0'
        : TryParsePlain(text, out double value) ? value
        : ParseUnusual(text, asVersion1);

    /// <summary>Parses text that may have whitespace around it.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        text = XmlCharacters.Trim(text);
        bool isNegative = text.StartsWith('-');
        if (TryParsePlain(text[(isNegative ? 1 : 0)..], out value))
        {
            value = isNegative ? -value : value;
            return true;
        }

        if (!text.IsEmpty && (char.IsAsciiDigit(text[^1]) || text[^1] == '.'))
            return double.TryParse(text, Lexical, Invariant.Numbers, out value);
        value = text is "INF" or "+INF" ? double.PositiveInfinity
            : text is "-INF" ? double.NegativeInfinity
            : double.NaN;
        return !double.IsNaN(value) || text is "NaN";
    }

    /// <summary>As for a double, but rounded once only.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out float value)
    {
        bool valid = TryParse(text, out double wide);
        value = valid && double.IsFinite(wide)
            ? float.Parse(XmlCharacters.Trim(text), Lexical, Invariant.Numbers)
            : (float)wide;
        return valid;
    }

    public static string Format(double value) => value is > 0 and < 1e6 && value == (int)value
        ? ((int)value).ToString(Invariant.Numbers)
        : Special(value) ?? Arrange(Shortest(value), Math.Abs(value) is >= 1e-6 and < 1e6);

    /// <summary>A number as XPath 1.0 §4.2 writes it, which is never with an exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string FormatAsVersion1(double value) =>
        double.ConvertToIntegerNative<int>(value) is >= 0 and int whole && whole == value
            ? ((uint)whole).ToString(Invariant.Numbers)
            : FormatOtherAsVersion1(value);

    public static string Format(float value) =>
        Special(value)
            ?? Arrange(value.ToString("R", Invariant.Numbers), Math.Abs(value) is >= 1e-6f and < 1e6f);

    /// <summary>
    /// Finds the digits of a number that has few places, as amounts do. No two decimals of up to 15 digits round to the
    /// same double, so one that rounds to this is its shortest form, which the general search is slow to find.
    /// </summary>
    public static bool TryGetFewDigits(double value, out long digits, out int places)
    {
        (digits, places) = (0, FewPlaces);
        double scaled = Math.Round(value * PowersOfTen[places]);
        if (!(Math.Abs(scaled) is > 0 and < 1e15) || scaled / PowersOfTen[places] != value)
            return false;
        for (digits = (long)scaled; places > 0 && digits % 10 == 0; places--)
            digits /= 10;
        return true;
    }

    private static string Shortest(double value) => TryGetFewDigits(value, out long digits, out int places)
        ? new decimal((int)Math.Abs(digits), (int)(Math.Abs(digits) >> 32), 0, digits < 0, (byte)places)
            .ToString(Invariant.Numbers)
        : value.ToString("R", Invariant.Numbers);

    /// <summary>Up to 15 digits and a power of ten are both exact, so one division rounds correctly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length > 15 || !PlainDigits.TryRead(text, out long digits, out int point))
            return false;
        value = point < 0 ? digits : digits / PowersOfTen[text.Length - point - 1];
        return true;
    }

    private static string FormatOtherAsVersion1(double value) => value switch
    {
        double.PositiveInfinity => "Infinity",
        double.NegativeInfinity => "-Infinity",
        _ when value == (int)value => ((int)value).ToString(Invariant.Numbers),
        _ => Special(value) ?? Arrange(Shortest(value), plain: true),
    };

    private static double ParseUnusual(ReadOnlySpan<char> text, bool asVersion1) =>
        !(asVersion1 && XmlCharacters.Trim(text) is ['+', ..] or [.., 'F']) && TryParse(text, out double value)
            ? value
            : double.NaN;

    private static string? Special(double value) => value switch
    {
        double.NaN => "NaN",
        double.PositiveInfinity => "INF",
        double.NegativeInfinity => "-INF",
        0 => double.IsNegative(value) ? "-0" : "0",
        > -1e6 and < 1e6 when value == (int)value => ((int)value).ToString(Invariant.Numbers),
        _ => null,
    };

    /// <summary>Turns .NET's shortest round-trip form into a plain decimal or the canonical <c>1.5E10</c>.</summary>
    private static string Arrange(string shortest, bool plain)
    {
        if (plain && !shortest.Contains('E'))
            return shortest;
        string sign = shortest[0] == '-' ? "-" : "";
        ReadOnlySpan<char> mantissa = shortest.AsSpan(sign.Length);
        int exponent = 0;
        if (mantissa.IndexOf('E') is >= 0 and var e)
        {
            exponent = int.Parse(mantissa[(e + 1)..], NumberStyles.AllowLeadingSign, Invariant.Numbers);
            mantissa = mantissa[..e];
        }
        int point = mantissa.IndexOf('.');
        string all = point < 0 ? mantissa.ToString() : string.Concat(mantissa[..point], mantissa[(point + 1)..]);
        ReadOnlySpan<char> digits = all.AsSpan().TrimStart('0');
        exponent += (point < 0 ? mantissa.Length : point) - 1 - (all.Length - digits.Length);
        digits = digits.TrimEnd('0');
        if (plain && exponent >= digits.Length - 1)
            return $"{sign}{digits}{new string('0', exponent + 1 - digits.Length)}";
        if (plain && exponent >= 0)
            return $"{sign}{digits[..(exponent + 1)]}.{digits[(exponent + 1)..]}";
        return plain
            ? $"{sign}0.{new string('0', -exponent - 1)}{digits}"
            : string.Create(
                Invariant.Numbers,
                $"{sign}{digits[0]}.{(digits.Length > 1 ? digits[1..] : "0")}E{exponent}");
    }
}
