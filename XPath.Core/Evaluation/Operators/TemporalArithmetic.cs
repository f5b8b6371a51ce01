using XPath.Core.Model.Atomic;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Evaluation.Operators;

/// <summary>Arithmetic on durations (F&amp;O 4.0 §8.5) and on dates and times (§9.8).</summary>
internal static class TemporalArithmetic
{
    /// <summary>A duration is multiplied and divided to the nanosecond, or as finely as it was given.</summary>
    private const int LeastScale = 9;

    /// <summary>No item if the table of XPath 4.0 §4.9 has no row for the operands.</summary>
    public static Item Apply(ArithmeticOperator op, Item left, Item right, int timezone) => (left.Kind, op, right.Kind) switch
    {
        (ItemKind.DateTime, ArithmeticOperator.Add, ItemKind.Duration) => Shift(left.AsDateTime, right.AsDuration, 1),
        (ItemKind.Duration, ArithmeticOperator.Add, ItemKind.DateTime) => Shift(right.AsDateTime, left.AsDuration, 1),
        (ItemKind.DateTime, ArithmeticOperator.Subtract, ItemKind.Duration) => Shift(left.AsDateTime, right.AsDuration, -1),
        (ItemKind.DateTime, ArithmeticOperator.Subtract, ItemKind.DateTime) =>
            Between(right.AsDateTime, left.AsDateTime, timezone),
        (ItemKind.Duration, _, ItemKind.Duration) => Combine(op, left.AsDuration, right.AsDuration),
        (ItemKind.Duration, ArithmeticOperator.Multiply, _) when right.IsNumeric => Scale(left.AsDuration, Exact(right), 1),
        (_, ArithmeticOperator.Multiply, ItemKind.Duration) when left.IsNumeric => Scale(right.AsDuration, Exact(left), 1),
        (ItemKind.Duration, ArithmeticOperator.Divide, _) when right.IsNumeric => Scale(left.AsDuration, 1, Exact(right)),
        _ => Item.Absent,
    };

    private static bool HasArithmetic(XsDateTime value) => value.Parts is DateParts.DateTime or DateParts.Date or DateParts.Time;

    private static XsDecimal Exact(Item number) => AtomicCast.Cast(number, AtomicType.Decimal).AsDecimal;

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
