using System.Globalization;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Text.Numbering;

/// <summary>
/// The magnitude of a finite number as ASCII digits without leading or trailing zeros, and the place of the point among
/// them. Scaling and rounding digits is exact at any size, and needs no arithmetic on big integers.
/// </summary>
internal ref struct DecimalDigits
{
    /// <summary>Room for any long or double.</summary>
    public const int BufferLength = 32;

    private Span<char> _digits;

    /// <summary>A double or float gives the fewest digits that identify it.</summary>
    public DecimalDigits(Item number, Span<char> buffer)
    {
        Span<char> text = Write(number, buffer, out int exponent).TrimStart('-');
        if (text.IndexOf('E') is >= 0 and var e)
        {
            exponent = int.Parse(text[(e + 1)..], NumberStyles.AllowLeadingSign, Invariant.Numbers);
            text = text[..e];
        }
        if (text.IndexOf('.') is >= 0 and var point)
        {
            exponent -= text.Length - point - 1;
            text[..point].CopyTo(text[1..]);
            text = text[1..];
        }
        text = text.TrimStart('0');
        Point = text.IsEmpty ? 0 : text.Length + exponent;
        _digits = text.TrimEnd('0');
    }

    /// <summary>How many digits stand before the point. It may be negative, or more than there are.</summary>
    public int Point { readonly get; set; }

    public readonly bool IsZero => _digits.IsEmpty;

    /// <summary>How many places the last digit is after the point.</summary>
    public readonly int Places => Math.Max(_digits.Length - Point, 0);

    /// <summary>The digit at an index from the first, or the zero that stands beyond either end.</summary>
    public readonly char this[int index] => (uint)index < (uint)_digits.Length ? _digits[index] : '0';

    /// <summary>A half goes to the even digit, or else away from zero.</summary>
    public void Round(int places, bool halfToEven)
    {
        int kept = Point + places;
        if (kept >= _digits.Length)
            return;
        bool isHalf = this[kept] == '5' && kept == _digits.Length - 1;
        bool isUp = isHalf && halfToEven ? (this[kept - 1] - '0') % 2 == 1 : this[kept] >= '5';
        Span<char> head = _digits[..Math.Max(kept, 0)].TrimEnd(isUp ? '9' : '0');
        if (isUp && head.IsEmpty)
        {
            head = _digits[..1];
            head[0] = '0';
            Point++;
        }
        if (isUp)
            head[^1]++;
        _digits = head;
        Point = IsZero ? 0 : Point;
    }

    private static Span<char> Write(Item number, Span<char> buffer, out int exponent)
    {
        int length, scale = 0;
        if (number.Kind == ItemKind.Double && DoubleText.TryGetFewDigits(number.AsDouble, out long few, out int places))
            (_, scale) = (few.TryFormat(buffer, out length, default, Invariant.Numbers), places);
        else if (number.Kind == ItemKind.Double)
            number.AsDouble.TryFormat(buffer, out length, default, Invariant.Numbers);
        else if (number.Kind == ItemKind.Float)
            ((float)number.AsDouble).TryFormat(buffer, out length, default, Invariant.Numbers);
        else if (number.Boxed is null && number.AsDecimal.TryGetSmall(out long unscaled, out scale))
            unscaled.TryFormat(buffer, out length, default, Invariant.Numbers);
        else
            length = (buffer = number.StringValue.ToCharArray()).Length;
        exponent = -scale;
        return buffer[..length];
    }
}
