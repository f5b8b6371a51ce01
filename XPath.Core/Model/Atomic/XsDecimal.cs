using System.Globalization;
using System.Numerics;

namespace XPath.Core.Model.Atomic;

/// <summary>
/// A decimal of any precision: an integer, and how many of its digits follow the point. The fraction has no trailing
/// zeros, so equal values have equal parts. One that fits 64 bits allocates nothing.
/// </summary>
internal readonly struct XsDecimal
{
    public const int LargestSmallScale = 18;

    private readonly long _small;
    private readonly object? _big;

    public XsDecimal(long unscaled, int scale)
    {
        for (; scale > 0 && unscaled % 10 == 0; scale--)
            unscaled /= 10;
        (_small, Scale) = (unscaled, scale);
    }

    public XsDecimal(BigInteger unscaled, int scale)
    {
        for (; scale > 0 && unscaled.IsEven && (unscaled % 10).IsZero; scale--)
            unscaled /= 10;
        Scale = scale;
        if (unscaled >= long.MinValue && unscaled <= long.MaxValue)
            _small = (long)unscaled;
        else
            _big = unscaled;
    }

    /// <summary>How many digits follow the point. Never negative.</summary>
    public int Scale { get; }

    public BigInteger Unscaled => _big is BigInteger big ? big : _small;

    public bool TryGetSmall(out long unscaled, out int scale)
    {
        (unscaled, scale) = (_small, Scale);
        return _big is null && Scale <= LargestSmallScale;
    }

    public double ToDouble() => double.Parse(ToString(), CultureInfo.InvariantCulture);

    /// <summary>The canonical form.</summary>
    public override string ToString()
    {
        string digits = BigInteger.Abs(Unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(Scale + 1, '0');
        string sign = Unscaled.Sign < 0 ? "-" : "";
        return Scale == 0 ? sign + digits : $"{sign}{digits.AsSpan()[..^Scale]}.{digits.AsSpan()[^Scale..]}";
    }
}
