using System.Numerics;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Text.Numbering;

/// <summary>Integers in the bases 2 to 36. Long ones are halved, so that the time is not quadratic.</summary>
internal static class Radix
{
    public const int Largest = 36;

    private const string Alphabet = "0123456789abcdefghijklmnopqrstuvwxyz";

    /// <summary>So many digits of any radix fit 64 bits.</summary>
    private const int ShortLength = 12;

    /// <summary>The value of a digit in either case, or <see cref="Largest"/> for any other character.</summary>
    public static int ValueOf(char digit) =>
        char.IsAsciiDigit(digit) ? digit - '0' : char.IsAsciiLetter(digit) ? (digit | 0x20) - 'a' + 10 : Largest;

    /// <summary>The text without the whitespace and underscores that may group its digits.</summary>
    public static string WithoutSpacing(string text) => string.Concat(text.Split(' ', '\t', '\r', '\n', '_'));

    /// <summary>Whether every character is a digit of the radix.</summary>
    public static bool AreDigits(ReadOnlySpan<char> text, int radix)
    {
        foreach (char digit in text)
        {
            if (ValueOf(digit) >= radix)
                return false;
        }
        return true;
    }

    /// <summary>The value of digits that are valid.</summary>
    public static BigInteger Parse(ReadOnlySpan<char> digits, int radix)
    {
        if (digits.Length > ShortLength)
        {
            int low = digits.Length / 2;
            BigInteger high = Parse(digits[..^low], radix);
            BigInteger rest = Parse(digits[^low..], radix);
            if (!high.IsZero && low * Math.Log10(radix) > XsDecimal.MostDigits)
                throw XsDecimal.TooManyDigits(ErrorCode.FOCA0003);
            return high.IsZero ? rest : XsDecimal.Checked((high * BigInteger.Pow(radix, low)) + rest);
        }
        long value = 0;
        foreach (char digit in digits)
            value = (value * radix) + ValueOf(digit);
        return value;
    }

    /// <summary>The lower-case digits of a value that is not negative. Zero has none.</summary>
    public static string Format(BigInteger value, int radix)
    {
        char[] digits = new char[(int)(value.GetBitLength() / Math.Log2(radix)) + 1];
        Fill(digits, value, radix);
        return new string(digits.AsSpan().TrimStart('0'));
    }

    private static void Fill(Span<char> digits, BigInteger value, int radix)
    {
        if (digits.Length > ShortLength)
        {
            int low = digits.Length / 2;
            (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(value, BigInteger.Pow(radix, low));
            Fill(digits[..^low], quotient, radix);
            Fill(digits[^low..], remainder, radix);
            return;
        }
        long rest = (long)value;
        for (int i = digits.Length - 1; i >= 0; i--, rest /= radix)
            digits[i] = Alphabet[(int)(rest % radix)];
    }
}
