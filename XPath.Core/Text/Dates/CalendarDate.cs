using System.Globalization;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Text.Dates;

/// <summary>A day as one of the calendars of F&amp;O 4.0 §9.9.4.8 counts it.</summary>
/// <param name="Calendar">The calendar's designator.</param>
/// <param name="Era">The name of the era.</param>
/// <param name="Year">The year of the era, never negative.</param>
/// <param name="Month">The month, from 1.</param>
/// <param name="Day">The day of the month.</param>
/// <param name="DayOfYear">The day of the year.</param>
/// <param name="OwnMonths">.NET's calendar, if its months are not January to December.</param>
internal readonly record struct CalendarDate(
    string Calendar, string Era, long Year, int Month, int Day, int DayOfYear, Calendar? OwnMonths = null)
{
    private const string Designators =
        " AD AH AME AM AP AS BE CB CE CL CS EE FE ISO JE KE KY ME MS NS OS RS SE SH SS TE VE VS ";

    private const int BuddhistEraStart = -543;
    private const int DaysInFourJulianYears = 1461;

    /// <summary>The day number of 1 March of the year 0 in the Julian calendar.</summary>
    private const int JulianEpoch = -719_470;

    public static CalendarDate Gregorian(XsDateTime value) =>
        Christian("AD", value.Year, value.Month, value.Day, DayIn(value));

    /// <summary>
    /// Null if the calendar is not available or does not reach the date, and FOFD1340 if there is no such calendar.
    /// Where none is named, a year BC keeps the number that the value has.
    /// </summary>
    public static CalendarDate? Of(XsDateTime value, QName? calendar) =>
        calendar is null ? Gregorian(value) with { Year = Math.Abs(value.Year) }
        : calendar.Namespace.Length > 0 ? null
        : calendar.Local switch
        {
            "AD" => Gregorian(value),
            "CE" => Gregorian(value) with { Calendar = "CE", Era = value.Year > 0 ? "CE" : "BCE" },
            "ISO" => new("ISO", value.Year < 0 ? "-" : "", Math.Abs(value.Year), value.Month, value.Day, DayIn(value)),
            "BE" when value.Year > BuddhistEraStart =>
                new("BE", "BE", value.Year - BuddhistEraStart, value.Month, value.Day, DayIn(value)),
            "OS" => Julian(value.DayNumber),
            "AH" => Converted("AH", new HijriCalendar(), value),
            "AM" => Converted("AM", new HebrewCalendar(), value),
            "AP" or "SH" => Converted(calendar.Local, new PersianCalendar(), value),
            "JE" => Japanese(value),
            _ when Designators.Contains($" {calendar.Local} ", StringComparison.Ordinal) => null,
            _ => throw ErrorCode.FOFD1340.Error(
                $"{calendar} is not a calendar; the designators are{Designators.TrimEnd()}"),
        };

    private static int DayIn(XsDateTime value) => (int)(value.DayNumber - CivilCalendar.DayNumber(value.Year, 1, 0));

    /// <summary>The year before AD 1 is 1 BC.</summary>
    private static CalendarDate Christian(string calendar, long year, int month, int day, int dayOfYear) =>
        new(calendar, year > 0 ? "AD" : "BC", year > 0 ? year : 1 - year, month, day, dayOfYear);

    /// <summary>Within any four years that end in a leap day, the Julian calendar runs as the Gregorian does.</summary>
    private static CalendarDate Julian(long dayNumber)
    {
        (long cycle, int rest) = CivilCalendar.FloorDivide(dayNumber - JulianEpoch, DaysInFourJulianYears);
        long standIn = CivilCalendar.DayNumber(0, 3, 1) + rest;
        (long year, int month, int day) = CivilCalendar.DateOf(standIn);
        return Christian("OS", (cycle * 4) + year, month, day, (int)(standIn - CivilCalendar.DayNumber(year, 1, 0)));
    }

    private static CalendarDate? Japanese(XsDateTime value)
    {
        (int Start, string Name)[] eras =
        [
            (2019_05_01, "Reiwa"), (1989_01_08, "Heisei"), (1926_12_25, "Showa"), (1912_07_30, "Taisho"),
            (1868_10_23, "Meiji"),
        ];
        foreach ((int start, string name) in eras)
        {
            if ((value.Year * 10_000L) + (value.Month * 100) + value.Day >= start)
                return new("JE", name, value.Year - (start / 10_000) + 1, value.Month, value.Day, DayIn(value));
        }
        return null;
    }

    private static CalendarDate? Converted(string designator, Calendar calendar, XsDateTime value)
    {
        if (value.Year is < 1 or > 9999)
            return null;
        var day = new DateTime(value.Year, value.Month, value.Day);
        if (day < calendar.MinSupportedDateTime || day > calendar.MaxSupportedDateTime)
            return null;
        (int year, int month) = (calendar.GetYear(day), calendar.GetMonth(day));
        return new(
            designator, designator, year, month, calendar.GetDayOfMonth(day), calendar.GetDayOfYear(day), calendar);
    }
}
