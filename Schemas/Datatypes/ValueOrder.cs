namespace Xslt.Schemas.Datatypes;

/// <summary>The order of the values of one primitive type, which is partial (XSD 1.1 part 2 §2.2.3).</summary>
internal static class ValueOrder
{
    private const int MonthsInCycle = 400 * 12;
    private const long DaysInCycle = 146_097;

    /// <summary>The lengths of months vary, so an order of durations must hold from each of these (§3.3.6.1).</summary>
    private static readonly (int Year, int Month)[] Starts = [(1696, 9), (1697, 2), (1903, 3), (1903, 7)];

    /// <summary>Negative, zero or positive. Null for two values that have no order.</summary>
    public static int? Compare(Item left, Item right) => left.Kind switch
    {
        ItemKind.DateTime => Compare(left.AsDateTime, right.AsDateTime),
        ItemKind.Duration => Compare(left.AsDuration, right.AsDuration),
        _ => left.IsNaN || right.IsNaN ? null : NumericOrder.Compare(left, right),
    };

    /// <summary>
    /// A value with no timezone is ordered against one that has one only if any timezone gives that order.
    /// </summary>
    private static int? Compare(XsDateTime left, XsDateTime right)
    {
        int order = Math.Sign(left.CompareTo(right, XsDateTime.LargestTimezone));
        return order == Math.Sign(left.CompareTo(right, -XsDateTime.LargestTimezone)) ? order : null;
    }

    private static int? Compare(XsDuration left, XsDuration right)
    {
        int? order = null;
        foreach ((int year, int month) in Starts)
        {
            int fromHere = Math.Sign(EndOf(left, year, month).CompareTo(EndOf(right, year, month)));
            if ((order ??= fromHere) != fromHere)
                return null;
        }
        return order;
    }

    /// <summary>The moment, in seconds, when a duration ends that starts with a month.</summary>
    private static XsDecimal EndOf(XsDuration duration, int year, int month)
    {
        (long cycles, int months) = CivilCalendar.FloorDivide(duration.Months, MonthsInCycle);
        (int years, int lastMonth) = Math.DivRem(months + month - 1, 12);
        XsDecimal days = ((XsDecimal)cycles * DaysInCycle) + CivilCalendar.DayNumber(year + years, lastMonth + 1, 1);
        return (days * CivilCalendar.SecondsPerDay) + duration.Seconds;
    }
}
