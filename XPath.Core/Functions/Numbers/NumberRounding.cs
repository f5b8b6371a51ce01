using XPath.Core.Model.Atomic;

namespace XPath.Core.Functions.Numbers;

/// <summary>The rules of <c>fn:round</c> for a number of any type (F&amp;O 4.0 §4.5.4).</summary>
internal static class NumberRounding
{
    /// <summary>Below this a double has at least two bits of fraction.</summary>
    private const double LargestWithQuarters = 1L << 50;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

    /// <summary>No item gives no item.</summary>
    public static Item Round(Item number, int precision, RoundingMode mode) => number.Kind switch
    {
        ItemKind.Double => Round(number.AsDouble, precision, mode),
        ItemKind.Decimal => Item.Decimal(number.AsDecimal.Round(precision, mode)),
        ItemKind.Integer => number.AsDecimal.Round(precision, mode).ToIntegerItem(),
        ItemKind.Float when double.IsFinite(number.AsDouble) => RoundFloat(number.AsDouble, precision, mode),
        _ => number,
    };

    public static double Round(double value, int precision, RoundingMode mode)
    {
        if (!double.IsFinite(value))
            return value;
        bool hasPower = (uint)precision < (uint)PowersOfTen.Length;
        if (!hasPower || Math.Abs(value * PowersOfTen[precision]) >= LargestWithQuarters)
            return Math.CopySign(XsDecimal.FromDouble(value).Round(precision, mode).ToDouble(), value);

        // Every mode asks only whether the exact product is whole, a half, or between: an odd count of quarters says
        // "between". Where the rounded product is whole or a half, its error tells the side that the exact one is on.
        double power = PowersOfTen[precision], scaled = value * power, halves = Math.Floor(scaled * 2);
        int side = halves < scaled * 2 ? 1 : Math.Sign(Math.FusedMultiplyAdd(value, power, -scaled));
        return Math.CopySign(Rounding.Divide(((long)halves * 2) + side, 4, mode) / power, value);
    }

    private static Item RoundFloat(double value, int precision, RoundingMode mode) =>
        Item.Float(MathF.CopySign(XsDecimal.FromDouble(value).Round(precision, mode).ToFloat(), (float)value));
}
