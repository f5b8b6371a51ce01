using System.Numerics;

namespace XPath.Core.Model.Atomic;

/// <summary>
/// A decimal of any precision: an integer, and how many of its digits follow the point. The fraction has no trailing
/// zeros, so equal values have equal parts. One whose digits fit 64 bits is <i>small</i>. One that needs up to twice
/// that, as most quotients do, is <i>wide</i>. Neither allocates.
/// </summary>
internal readonly struct XsDecimal : IEquatable<XsDecimal>
{
    public const int LargestSmallScale = 18;

    /// <summary>
    /// A number with more digits than this is an overflow. No operation can be stopped halfway, and at this size each
    /// is over in a moment.
    /// </summary>
    public const int MostDigits = 100_000;

    /// <summary>A quotient keeps this many places, or as many more as it takes to have the digits below.</summary>
    private const int QuotientScale = 18;

    /// <summary>The precision that F&amp;O 4.0 §4.2 asks of a quotient.</summary>
    private const int QuotientDigits = 16;

    private const long LargestExactDouble = 1L << 53;

    /// <summary>Those of the largest integer of <see cref="MostDigits"/> digits.</summary>
    private const int MostBits = 332_193;

    /// <summary>More than any double has.</summary>
    private const int SlowBits = 4096;

    /// <summary>So the sum of two wide values cannot overflow an <see cref="Int128"/>.</summary>
    private const int WideBits = 126;

    private static readonly object Wide = new();

    /// <summary>The digits of a small value, or the lower half of those of a wide one.</summary>
    private readonly long _small;

    private readonly long _upper;

    /// <summary>Null for a small value, <see cref="Wide"/> for a wide one, and otherwise the digits.</summary>
    private readonly object? _big;

    public XsDecimal(long unscaled, int scale)
    {
        for (; scale > 0 && unscaled % 10 == 0; scale--)
            unscaled /= 10;
        (_small, Scale) = (unscaled, scale);
    }

    /// <summary>A negative scale adds zeros.</summary>
    public XsDecimal(BigInteger unscaled, int scale)
    {
        if (scale < 0)
            (unscaled, scale) = (unscaled * PowerOfTen(-scale), 0);
        if (unscaled.IsZero)
            scale = 0;
        for (int zeros = LargestSmallScale; zeros > 0 && scale > 0 && unscaled.IsEven;)
        {
            zeros = Math.Min(zeros, scale);
            BigInteger shorter = BigInteger.DivRem(unscaled, PowerOfTen(zeros), out BigInteger rest);
            if (rest.IsZero)
                (unscaled, scale, zeros) = (shorter, scale - zeros, 2 * zeros);
            else
                zeros /= 2;
        }
        Scale = scale <= MostDigits ? scale : throw TooManyDigits(ErrorCode.FOAR0002);
        if (unscaled.GetBitLength() <= WideBits)
            this = new((Int128)unscaled, scale);
        else
            _big = Checked(unscaled);
    }

    /// <summary>The digits must fit <see cref="WideBits"/>, and the fraction have no trailing zeros.</summary>
    private XsDecimal(Int128 unscaled, int scale)
    {
        (_small, Scale) = ((long)unscaled, scale);
        if (unscaled != _small)
            (_upper, _big) = ((long)(unscaled >> 64), Wide);
    }

    /// <summary>How many digits follow the point. Never negative.</summary>
    public int Scale { get; }

    public BigInteger Unscaled => _big is null ? _small : _big is BigInteger big ? big : (BigInteger)WideDigits;

    public int Sign => _big is null ? Math.Sign(_small) : _big is BigInteger big ? big.Sign : Int128.Sign(WideDigits);

    public bool IsInteger => Scale == 0;

    /// <summary>Those of ten that fit 64 bits.</summary>
    public static ReadOnlySpan<long> Powers =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
        10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    /// <summary>The position of the first digit, give or take a rounding: 0 for units, -1 for tenths.</summary>
    private double Magnitude =>
        (_big is null ? Math.Log10(Math.Abs((double)_small)) : BigInteger.Log10(BigInteger.Abs(Unscaled))) - Scale;

    /// <summary>Those of a small or a wide value.</summary>
    private Int128 WideDigits => _big is null ? _small : new Int128((ulong)_upper, (ulong)_small);

    public static implicit operator XsDecimal(long value) => new(value, 0);

    public static bool operator ==(XsDecimal left, XsDecimal right) => left.Equals(right);

    public static bool operator !=(XsDecimal left, XsDecimal right) => !left.Equals(right);

    public static bool operator <(XsDecimal left, XsDecimal right) => left.CompareTo(right) < 0;

    public static bool operator >(XsDecimal left, XsDecimal right) => left.CompareTo(right) > 0;

    public static XsDecimal operator -(XsDecimal value) => value._big is null && value._small != long.MinValue
        ? new(-value._small, value.Scale)
        : value.TryWiden(0, out Int128 wide) ? FromWide(-wide, value.Scale)
        : new(-value.Unscaled, value.Scale);

    public static XsDecimal operator +(XsDecimal left, XsDecimal right)
    {
        int scale = Math.Max(left.Scale, right.Scale);
        return left.TryAt(scale, out long a) && right.TryAt(scale, out long b) && ((a ^ (a + b)) & (b ^ (a + b))) >= 0
            ? new(a + b, scale)
            : left.TryWiden(scale - left.Scale, out Int128 x) && right.TryWiden(scale - right.Scale, out Int128 y)
                ? FromWide(x + y, scale)
            : new(left.At(scale) + right.At(scale), scale);
    }

    public static XsDecimal operator -(XsDecimal left, XsDecimal right) => left + -right;

    public static XsDecimal operator *(XsDecimal left, XsDecimal right)
    {
        int scale = left.Scale + right.Scale;
        if (scale <= MostDigits && left._big is null && right._big is null
            && TryMultiply(left._small, right._small, out long product))
        {
            return new(product, scale);
        }
        return scale <= MostDigits && left.TryWiden(0, out Int128 x) && right.TryWiden(0, out Int128 y)
            && BitsOf(x) + BitsOf(y) <= WideBits
                ? FromWide(x * y, scale)
                : new(left.Unscaled * right.Unscaled, scale);
    }

    /// <summary>The divisor must not be zero.</summary>
    public static XsDecimal operator /(XsDecimal left, XsDecimal right)
    {
        if (left.Sign == 0)
            return left;
        int leadingZeros = (int)Math.Ceiling(right.Magnitude - left.Magnitude) - 1;
        int scale = Math.Max(Math.Max(QuotientScale, left.Scale - right.Scale), leadingZeros + QuotientDigits);
        return left.Divide(right, scale, RoundingMode.HalfToEven);
    }

    /// <summary>The divisor must not be zero. The result has the sign of the dividend.</summary>
    public static XsDecimal operator %(XsDecimal left, XsDecimal right)
    {
        int scale = Math.Max(left.Scale, right.Scale);
        return left.TryAt(scale, out long a) && right.TryAt(scale, out long b)
            ? new(b == -1 ? 0 : a % b, scale)
            : new(left.At(scale) % right.At(scale), scale);
    }

    /// <summary>An integer that has just been computed, unless it is too large or its run has been stopped.</summary>
    public static BigInteger Checked(BigInteger value)
    {
        long bits = value.GetBitLength();
        if (bits > SlowBits)
            RunGuard.Check();
        return bits <= MostBits ? value : throw TooManyDigits(ErrorCode.FOAR0002);
    }

    /// <summary>The decimal form of an integer. This is the slowest operation, so a run need not wait for it.</summary>
    public static string DigitsOf(BigInteger value)
    {
        return Checked(value).GetBitLength() > MostBits / 8 ? Aside(value) : value.ToString(Invariant.Numbers);

        static string Aside(BigInteger large) => RunGuard.Await(() => large.ToString(Invariant.Numbers));
    }

    public static ProcessingException TooManyDigits(ErrorCode code) =>
        code.Error($"A number cannot have more than {MostDigits:N0} digits");

    /// <summary>The exact value of a finite double.</summary>
    public static XsDecimal FromDouble(double value)
    {
        if (Math.Abs(value) < LargestExactDouble && value == (long)value)
            return (long)value;
        int exponent = Math.ILogB(value) - 52;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        (mantissa, exponent) = (mantissa >> zeros, exponent + zeros);
        if (exponent >= 0)
            return new((BigInteger)mantissa << exponent, 0);

        // m / 2^n is m * 5^n / 10^n.
        return -exponent <= LargestSmallScale && TryMultiply(mantissa, Powers[-exponent] >> -exponent, out long small)
            ? new(small, -exponent)
            : new(mantissa * BigInteger.Pow(5, -exponent), -exponent);
    }

    /// <summary>Parses the lexical form of <c>xs:decimal</c>, which may have whitespace around it.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out XsDecimal value)
    {
        value = default;
        text = XmlCharacters.Trim(text);
        bool negative = text.StartsWith('-');
        if (negative || text.StartsWith('+'))
            text = text[1..];
        if (!PlainDigits.TryRead(text, out long digits, out int point))
            return false;
        if (text.Length <= LargestSmallScale)
        {
            value = new(negative ? -digits : digits, point < 0 ? 0 : text.Length - point - 1);
            return true;
        }
        ReadOnlySpan<char> fraction = point < 0 ? [] : text[(point + 1)..].TrimEnd('0');
        ReadOnlySpan<char> whole = (point < 0 ? text : text[..point]).TrimStart('0');
        if (whole.Length + fraction.Length > MostDigits)
            throw TooManyDigits(whole.Length > MostDigits ? ErrorCode.FOCA0001 : ErrorCode.FOCA0006);
        string all = string.Concat(negative ? "-0" : "0", whole, fraction);
        value = new(BigInteger.Parse(all, Invariant.Numbers), fraction.Length);
        return true;
    }

    /// <summary>False if the product needs more than 64 bits.</summary>
    public static bool TryMultiply(long left, long right, out long product)
    {
        product = left * right;
        return (left == (int)left && right == (int)right) || Math.BigMul(left, right, out _) == product >> 63;
    }

    public bool TryGetSmall(out long unscaled, out int scale)
    {
        (unscaled, scale) = (_small, Scale);
        return _big is null && Scale <= LargestSmallScale;
    }

    /// <summary>Whether this is an integer that fits 64 bits.</summary>
    public bool TryGetLong(out long value) => TryGetSmall(out value, out int scale) && scale == 0;

    /// <summary>The quotient to a number of places, which may be negative. The divisor must not be zero.</summary>
    public XsDecimal Divide(XsDecimal divisor, int precision, RoundingMode mode)
    {
        int shift = precision + divisor.Scale - Scale;
        if (precision is >= 0 and <= MostDigits && TryWiden(Math.Max(shift, 0), out Int128 dividend)
            && divisor.TryWiden(Math.Max(-shift, 0), out Int128 wideDivisor))
        {
            return FromWide(Rounding.Divide(dividend, wideDivisor, mode), precision);
        }
        BigInteger quotient = shift >= 0
            ? Rounding.Divide(Unscaled * PowerOfTen(shift), divisor.Unscaled, mode)
            : Rounding.Divide(Unscaled, divisor.Unscaled * PowerOfTen(-shift), mode);
        return quotient.IsZero ? default : new(quotient, precision);
    }

    /// <summary>Rounds to a number of places, which may be negative.</summary>
    public XsDecimal Round(int precision, RoundingMode mode)
    {
        if (precision >= Scale)
            return this;
        return _big is null && precision >= 0 && Scale - precision <= LargestSmallScale
            ? new(Rounding.Divide(_small, Powers[Scale - precision], mode), precision)
            : Divide(1, Math.Max(precision, -MostDigits), mode);
    }

    public XsDecimal Truncate() => Round(0, RoundingMode.TowardZero);

    public XsDecimal Abs() => Sign < 0 ? -this : this;

    /// <summary>The nearest double. Where both operands of the division are exact, it rounds correctly.</summary>
    public double ToDouble() =>
        _big is null && Scale <= LargestSmallScale && _small is > -LargestExactDouble and < LargestExactDouble
            ? (double)_small / Powers[Scale]
            : double.Parse(ToString(), Invariant.Numbers);

    /// <summary>The nearest float, rounded once only.</summary>
    public float ToFloat() =>
        TryGetLong(out long whole) ? whole : float.Parse(ToString(), Invariant.Numbers);

    public int CompareTo(XsDecimal other)
    {
        int scale = Math.Max(Scale, other.Scale);
        return TryAt(scale, out long a) && other.TryAt(scale, out long b) ? a.CompareTo(b)
            : Sign != other.Sign ? Sign.CompareTo(other.Sign)
            : TryWiden(scale - Scale, out Int128 x) && other.TryWiden(scale - other.Scale, out Int128 y) ? x.CompareTo(y)
            : At(scale).CompareTo(other.At(scale));
    }

    public bool Equals(XsDecimal other) =>
        _small == other._small && _upper == other._upper && Scale == other.Scale && Equals(_big, other._big);

    public override bool Equals(object? obj) => obj is XsDecimal other && Equals(other);

    public override int GetHashCode() =>
        HashCode.Combine((int)_small, (int)(_small >> 32), (int)_upper, (int)(_upper >> 32), Scale, _big);

    /// <summary>The canonical form.</summary>
    public override string ToString()
    {
        if (_big is null && Scale == 0)
            return _small.ToString(Invariant.Numbers);
        if (_big is null && Scale <= LargestSmallScale)
        {
            (ulong high, ulong low) = Math.DivRem((ulong)(_small < 0 ? -_small : _small), (ulong)Powers[Scale]);
            Span<char> text = stackalloc char[LargestSmallScale + 4];
            text[0] = '-';
            int point = _small < 0 ? 1 : 0;
            high.TryFormat(text[point..], out int written, default, Invariant.Numbers);
            point += written;

            // A leading 1 holds the fraction's zeros in place, and the point is then written over it.
            (low + (ulong)Powers[Scale]).TryFormat(text[point..], out written, default, Invariant.Numbers);
            text[point] = '.';
            return new string(text[..(point + written)]);
        }
        string digits = DigitsOf(BigInteger.Abs(Unscaled)).PadLeft(Scale + 1, '0');
        string sign = Sign < 0 ? "-" : "";
        return Scale == 0 ? sign + digits : $"{sign}{digits.AsSpan()[..^Scale]}.{digits.AsSpan()[^Scale..]}";
    }

    private static BigInteger PowerOfTen(int exponent)
    {
        if (exponent > SlowBits)
            RunGuard.Check();
        return exponent <= LargestSmallScale ? Powers[exponent] : BigInteger.Pow(10, exponent);
    }

    /// <summary>As <see cref="BigInteger.GetBitLength"/> counts them.</summary>
    private static int BitsOf(Int128 value) => 128 - (int)Int128.LeadingZeroCount(value ^ (value >> 127));

    private static XsDecimal FromWide(Int128 unscaled, int scale)
    {
        // A multiple of 10^n is one of 2^n too, which spares most of the divisions.
        for (int zeros = 16; zeros > 0 && unscaled != (long)unscaled;)
        {
            if (zeros <= scale && Int128.TrailingZeroCount(unscaled) >= zeros && unscaled % Powers[zeros] == 0)
                (unscaled, scale) = (unscaled / Powers[zeros], scale - zeros);
            else
                zeros /= 2;
        }
        return unscaled == (long)unscaled ? new((long)unscaled, scale)
            : BitsOf(unscaled) <= WideBits ? new(unscaled, scale)
            : new((BigInteger)unscaled, scale);
    }

    /// <summary>The digits with some zeros after them, if they fit <see cref="WideBits"/>.</summary>
    private bool TryWiden(int zeros, out Int128 digits)
    {
        digits = WideDigits;

        // A zero takes less than 10 / 3 bits.
        if (_big is BigInteger || (zeros > 0 && BitsOf(digits) + (((10L * zeros) + 2) / 3) > WideBits))
            return false;
        for (; zeros > 0; zeros -= LargestSmallScale)
            digits *= Powers[Math.Min(zeros, LargestSmallScale)];
        return true;
    }

    /// <summary>The digits of the value when it is written with this many places, no fewer than it has.</summary>
    private BigInteger At(int scale) => scale == Scale ? Unscaled : Unscaled * PowerOfTen(scale - Scale);

    private bool TryAt(int scale, out long unscaled)
    {
        unscaled = _small;
        int more = scale - Scale;
        return _big is null
            && (more == 0 || (more <= LargestSmallScale && TryMultiply(_small, Powers[more], out unscaled)));
    }
}
