using System.Globalization;
using System.Numerics;
using System.Text;

namespace XPath.Core.Text.Numbering;

/// <summary>A format token such as <c>001</c>, <c>#,##0</c> or <c>xxxx</c> (F&amp;O 4.0 §4.8.1 rule 1).</summary>
/// <param name="Family">The digits of the output.</param>
/// <param name="Mandatory">How many digits are always written.</param>
/// <param name="Digits">How many digit signs there are, optional ones included.</param>
/// <param name="Grouping">The separators.</param>
/// <param name="Base">The radix.</param>
/// <param name="IsUpperCase">Whether digits beyond 9 are capitals.</param>
internal sealed record DigitPattern(
    DigitFamily Family, int Mandatory, int Digits, Grouping Grouping, int Base = 10, bool IsUpperCase = false)
{
    /// <summary>The token <c>1</c>.</summary>
    public static readonly DigitPattern Plain = new(DigitFamily.Ascii, 1, 1, Grouping.None);

    /// <summary>Whether a token has a decimal digit, and so must be a digit pattern.</summary>
    public static bool IsMeant(ReadOnlySpan<char> token)
    {
        foreach (Rune rune in token.EnumerateRunes())
        {
            if (Rune.IsDigit(rune))
                return true;
        }
        return false;
    }

    /// <summary>The pattern, or null with the reason. With a radix, the mandatory digit sign is x or X.</summary>
    public static DigitPattern? Parse(ReadOnlySpan<char> token, int? radix, out string problem)
    {
        problem = "";
        int? sign = null;
        int mandatory = 0, digits = 0;
        List<(int DigitsBefore, string Text)> separators = [];
        foreach (Rune rune in token.EnumerateRunes())
        {
            if (rune.Value == '#')
            {
                digits++;
                if (mandatory > 0)
                    problem = "an optional digit is on the wrong side of a mandatory one";
            }
            else if (radix is null ? Rune.IsDigit(rune) : rune.Value is 'x' or 'X')
            {
                int own = radix is null ? DigitFamily.Of(rune).Zero : rune.Value;
                sign ??= own;
                if (own != sign)
                    problem = "its digits are not of one family";
                (mandatory, digits) = (mandatory + 1, digits + 1);
            }
            else
            {
                if (Rune.IsLetter(rune) || Rune.IsNumber(rune))
                    problem = $"'{rune}' is neither a digit nor a separator";
                else if (digits == (separators.Count == 0 ? 0 : separators[^1].DigitsBefore))
                    problem = "a separator follows no digit";
                separators.Add((digits, rune.ToString()));
            }
        }
        if (separators.Count > 0 && separators[^1].DigitsBefore == digits)
            problem = "no digit follows a separator";
        if (problem.Length > 0 || sign is not int zero)
            return null;
        Dictionary<int, string> positions = [];
        foreach ((int digitsBefore, string text) in separators)
            positions[digits - digitsBefore] = text;
        DigitFamily family = radix is null ? new(zero) : DigitFamily.Ascii;
        return new(family, mandatory, digits, Grouping.Infer(positions, digits), radix ?? 10, zero == 'X');
    }

    /// <summary>Formats a value that is not negative.</summary>
    public string Format(BigInteger value)
    {
        string digits = Base != 10 ? Radix.Format(value, Base)
            : value <= long.MaxValue ? ((long)value).ToString(CultureInfo.InvariantCulture)
            : value.ToString(CultureInfo.InvariantCulture);
        if (IsUpperCase)
            digits = digits.ToUpperInvariant();
        digits = digits.PadLeft(Mandatory, '0');
        if (Grouping.IsEmpty && Family == DigitFamily.Ascii)
            return digits;
        var output = default(TextBuffer);
        for (int position = digits.Length; position > 0; position--)
        {
            Family.Append(ref output, digits[^position]);
            output.Append(Grouping.SeparatorAt(position - 1));
        }
        return output.Finish();
    }

    /// <summary>Formats the ASCII digits of a fraction, reading the pattern from the right (§9.9.4.5).</summary>
    public string FormatFraction(string digits)
    {
        digits = digits[..Math.Min(digits.Length, Math.Max(Digits, Mandatory))].PadRight(Mandatory, '0');
        var output = default(TextBuffer);
        for (int position = 0; position < digits.Length; position++)
        {
            output.Append(Grouping.SeparatorAt(position));
            Family.Append(ref output, digits[position]);
        }
        return output.Finish();
    }
}
