using XPath.Core.Model.Atomic;
using XPath.Core.Types.Casting;

namespace XPath.Core.Types.Operators;

/// <summary>Arithmetic on durations (F&amp;O 4.0 §8.5) and on dates and times (§9.8).</summary>
internal static class TemporalArithmetic
{
    /// <summary>A duration is multiplied and divided to the nanosecond, or as finely as it was given.</summary>
    private const int LeastScale = 9;

    /// <summary>A double holds the seconds of a century to the microsecond.</summary>
    private const int DoubleScale = 6;

    /// <summary>No item if the table of XPath 4.0 §4.9 has no row for the operands.</summary>
    public static Item Apply(ArithmeticOperator op, Item left, Item right, int timezone, bool isEarlier)
    {
        if ((op == ArithmeticOperator.Add && right.Kind == ItemKind.DateTime)
            || (op == ArithmeticOperator.Multiply && left.IsNumeric))
        {
            (left, right) = (right, left);
        }
        return (left.Kind, op, right.Kind) switch
        {
            (ItemKind.DateTime, ArithmeticOperator.Add or ArithmeticOperator.Subtract, ItemKind.Duration) =>
                Shift(left.AsDateTime, right.AsDuration, op == ArithmeticOperator.Add ? 1 : -1),
            (ItemKind.DateTime, ArithmeticOperator.Subtract, ItemKind.DateTime) =>
                Between(right.AsDateTime, left.AsDateTime, timezone),
            (ItemKind.Duration, _, ItemKind.Duration) => Combine(op, left.AsDuration, right.AsDuration),
            (ItemKind.Duration, ArithmeticOperator.Multiply or ArithmeticOperator.Divide, _) when right.IsNumeric =>
                Scale(left.AsDuration, right, op == ArithmeticOperator.Divide, isEarlier),
            _ => Item.Absent,
        };
    }

    private static bool HasArithmetic(XsDateTime value) =>
        value.Parts is DateParts.DateTime or DateParts.Date or DateParts.Time;

    private static Item Shift(XsDateTime start, XsDuration by, int sign)
    {
        if (by.Type == AtomicType.DayTimeDuration && HasArithmetic(start))
            return start.AddSeconds(by.Seconds * sign).ToItem();
        return by.Type == AtomicType.YearMonthDuration && start.Has(DateParts.Date)
            ? start.AddMonths(by.Months * sign).ToItem()
            : Item.Absent;
    }

    private static Item Between(XsDateTime start, XsDateTime end, int timezone) =>
        start.Parts == end.Parts && HasArithmetic(start)
            ? XsDuration.OfSeconds(end.Instant(timezone) - start.Instant(timezone)).ToItem()
            : Item.Absent;

    private static Item Combine(ArithmeticOperator op, XsDuration left, XsDuration right)
    {
        if (left.Type != right.Type || left.Type == AtomicType.Duration)
            return Item.Absent;
        bool inMonths = left.Type == AtomicType.YearMonthDuration;
        XsDecimal a = inMonths ? left.Months : left.Seconds, b = inMonths ? right.Months : right.Seconds;
        if (op == ArithmeticOperator.Divide)
            return b.Sign == 0 ? throw Arithmetic.DivisionByZero() : Item.Decimal(a / b);
        if (op is not (ArithmeticOperator.Add or ArithmeticOperator.Subtract))
            return Item.Absent;
        XsDecimal total = op == ArithmeticOperator.Add ? a + b : a - b;
        return XsDuration.Of(left.Type, inMonths ? total : 0, inMonths ? 0 : total).ToItem();
    }

    private static Item Scale(XsDuration duration, Item number, bool divides, bool isEarlier)
    {
        if (isEarlier && number.Kind >= ItemKind.Float)
            return ScaleByDouble(duration, number.AsDouble, divides);
        XsDecimal exact = AtomicCast.Cast(number, AtomicType.Decimal).AsDecimal;
        return divides ? Scale(duration, 1, exact) : Scale(duration, exact, 1);
    }

    /// <summary>F&amp;O 3.1 §8.4 worked in doubles, where 35 * 2.3e0 is 80.5 and not a little less.</summary>
    private static Item ScaleByDouble(XsDuration duration, double number, bool divides)
    {
        if (double.IsNaN(number))
            throw ErrorCode.FOCA0005.Error($"The duration {duration} cannot be multiplied or divided by NaN");
        double Apply(double amount) => divides ? amount / number : amount * number;

        double months = Apply(duration.Months), seconds = Apply(duration.Seconds.ToDouble());
        if (!double.IsFinite(months) || !double.IsFinite(seconds))
            throw ErrorCode.FODT0002.Error($"The duration {duration} would become infinite");
        return XsDuration.Of(
            duration.Type,
            XsDecimal.FromDouble(months).Round(0, RoundingMode.HalfToCeiling),
            XsDecimal.FromDouble(seconds).Round(DoubleScale, RoundingMode.HalfToEven)).ToItem();
    }

    private static Item Scale(XsDuration duration, XsDecimal factor, XsDecimal divisor)
    {
        if (divisor.Sign == 0)
            throw ErrorCode.FODT0002.Error($"The duration {duration} cannot be divided by zero");
        XsDecimal months = (factor * duration.Months).Divide(divisor, 0, RoundingMode.HalfToCeiling);
        int scale = Math.Max(LeastScale, duration.Seconds.Scale);
        XsDecimal seconds = (factor * duration.Seconds).Divide(divisor, scale, RoundingMode.HalfToEven);
        return XsDuration.Of(duration.Type, months, seconds).ToItem();
    }
}
