namespace XPath.Core.Model.Atomic;

/// <summary>The proleptic Gregorian calendar of ISO 8601, which has a year zero. Day 0 is 1970-01-01.</summary>
internal static class CivilCalendar
{
    public const int SecondsPerDay = 86_400;

    /// <summary>The calendar repeats every 400 years.</summary>
    private const int DaysPerCycle = 146_097;

    /// <summary>Years are counted from March here, so that a leap day is the last of its year.</summary>
    private const int DaysFromMarchOfYearZero = 719_468;

    public static int DaysInMonth(long year, int month) => month switch
    {
        2 => year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28,
        4 or 6 or 9 or 11 => 30,
        _ => 31,
    };

    public static long DayNumber(long year, int month, int day)
    {
        (long cycle, int yearOfCycle) = FloorDivide(month <= 2 ? year - 1 : year, 400);
        return (cycle * DaysPerCycle) + DaysBeforeYear(yearOfCycle) + DaysBeforeMonth((month + 9) % 12) + day - 1
            - DaysFromMarchOfYearZero;
    }

    public static (long Year, int Month, int Day) DateOf(long dayNumber)
    {
        (long cycle, int day) = FloorDivide(dayNumber + DaysFromMarchOfYearZero, DaysPerCycle);
        int year = Math.Min(day / 365, 399);
        if (DaysBeforeYear(year) > day)
            year--;
        day -= DaysBeforeYear(year);
        int monthFromMarch = ((5 * day) + 2) / 153;
        int month = ((monthFromMarch + 2) % 12) + 1;
        return ((cycle * 400) + year + (month <= 2 ? 1 : 0), month, day - DaysBeforeMonth(monthFromMarch) + 1);
    }

    /// <summary>1 for Monday to 7 for Sunday.</summary>
    public static int DayOfWeek(long dayNumber) => FloorDivide(dayNumber + 3, 7).Remainder + 1;

    /// <summary>Division whose remainder is never negative.</summary>
    public static (long Quotient, int Remainder) FloorDivide(long dividend, int divisor)
    {
        (long quotient, long remainder) = Math.DivRem(dividend, divisor);
        return remainder < 0 ? (quotient - 1, (int)remainder + divisor) : (quotient, (int)remainder);
    }

    private static int DaysBeforeYear(int yearOfCycle) => (yearOfCycle * 365) + (yearOfCycle / 4) - (yearOfCycle / 100);

    private static int DaysBeforeMonth(int monthFromMarch) => ((153 * monthFromMarch) + 2) / 5;
}
