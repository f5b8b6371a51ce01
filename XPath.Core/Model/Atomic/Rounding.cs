using System.Numerics;

namespace XPath.Core.Model.Atomic;

/// <summary>The modes of <c>fn:round</c> (F&amp;O 4.0 §4.5.4).</summary>
internal enum RoundingMode
{
    Floor,
    Ceiling,
    TowardZero,
    AwayFromZero,
    HalfToFloor,
    HalfToCeiling,
    HalfTowardZero,
    HalfAwayFromZero,
    HalfToEven,
}

/// <summary>Integer division that rounds, from which all decimal rounding is made.</summary>
internal static class Rounding
{
    public static T Divide<T>(T dividend, T divisor, RoundingMode mode)
        where T : IBinaryInteger<T>
    {
        (T quotient, T remainder) = T.DivRem(dividend, divisor);
        if (T.IsZero(remainder))
            return quotient;
        bool negative = T.IsNegative(dividend) != T.IsNegative(divisor);
        int beyondHalf = mode < RoundingMode.HalfToFloor
            ? 0
            : T.Abs(remainder).CompareTo(T.Abs(divisor) - T.Abs(remainder));
        bool away = beyondHalf != 0 ? beyondHalf > 0 : mode switch
        {
            RoundingMode.Floor or RoundingMode.HalfToFloor => negative,
            RoundingMode.Ceiling or RoundingMode.HalfToCeiling => !negative,
            RoundingMode.TowardZero or RoundingMode.HalfTowardZero => false,
            RoundingMode.AwayFromZero or RoundingMode.HalfAwayFromZero => true,
            _ => T.IsOddInteger(quotient),
        };
        return !away ? quotient : negative ? quotient - T.One : quotient + T.One;
    }
}
