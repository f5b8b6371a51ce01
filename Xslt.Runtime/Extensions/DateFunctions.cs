using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Dates;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// The functions of EXSLT Dates and Times that take a date apart. Dates are strings in any of the forms of XSD. One
/// that is invalid, or lacks what is asked for, gives NaN or the empty string.
/// </summary>
internal static class DateFunctions
{
    public const string DateOrNow = "$date as item()* := current-dateTime()";

    public static void Declare(FunctionLibrary library)
    {
        library.Add("date:date-time() as xs:string", call => Now(call.Run).ToString());
        library.Add(
            "date:format-date($date as item()*, $pattern as xs:string?) as xs:string",
            call => call.Date(0) is { } date ? JavaDatePattern.Format(date, call.String(1)) : "");
        library.Add(
            "date:parse-date($text as xs:string?, $pattern as xs:string?) as xs:string",
            call => new JavaDateReader(call.String(0)).Read(call.String(1))?.ToString() ?? "");
        library.Add($"date:leap-year({DateOrNow}) as xs:anyAtomicType", call => call.Date(0, DateParts.Year) is { } date
            ? CivilCalendar.DaysInMonth(date.Year, 2) == 29
            : (Sequence)double.NaN);
        AddText("date", DateParts.Date, date => date.WithParts(DateParts.Date).ToString());
        AddText("time", DateParts.Time, date => date.WithParts(DateParts.Time).ToString());
        AddText("month-name", DateParts.Month, date => Format(date, "[MNn]"));
        AddText("month-abbreviation", DateParts.Month, date => Format(date, "[MNn]")[..3]);
        AddText("day-name", DateParts.Date, date => Format(date, "[FNn]"));
        AddText("day-abbreviation", DateParts.Date, date => Format(date, "[FNn]")[..3]);
        AddNumber("year", DateParts.Year, date => date.Year);
        AddNumber("month-in-year", DateParts.Month, date => date.Month);
        AddNumber("week-in-year", DateParts.Date, date => WeekInYear(date));
        AddNumber("week-in-month", DateParts.Date, date => WeekInMonth(date));
        AddNumber("day-in-year", DateParts.Date, date => DayInYear(date));
        AddNumber("day-in-month", DateParts.Day, date => date.Day);
        AddNumber("day-of-week-in-month", DateParts.Date, date => DayOfWeekInMonth(date));
        AddNumber("day-in-week", DateParts.Date, date => (CivilCalendar.DayOfWeek(date.DayNumber) % 7) + 1);
        AddNumber("hour-in-day", DateParts.Time, date => date.Hour);
        AddNumber("minute-in-hour", DateParts.Time, date => date.Minute);
        AddNumber("second-in-minute", DateParts.Time, date => date.Second.ToDouble());

        void AddText(string name, DateParts needs, Func<XsDateTime, string> text) => library.Add(
            $"date:{name}({DateOrNow}) as xs:string", call => call.Date(0, needs) is { } date ? text(date) : "");

        void AddNumber(string name, DateParts needs, Func<XsDateTime, double> number) => library.Add(
            $"date:{name}({DateOrNow}) as xs:double",
            call => call.Date(0, needs) is { } date ? number(date) : double.NaN);
    }

    /// <summary>An argument as a date that has some parts, or null.</summary>
    public static XsDateTime? Date(this Call call, int index, DateParts needs = DateParts.None) =>
        DateTimeReader.ReadAnyForm(call.Text(index)) is { } date && date.Has(needs) ? date : null;

    /// <summary>Formats by a picture of <c>fn:format-date</c>, in English.</summary>
    public static string Format(XsDateTime date, string picture) =>
        DatePicture.Parse(picture).Format(date.WithParts(DateParts.DateTime), null, null, null);

    public static int DayInYear(XsDateTime date) => (int)(date.DayNumber - CivilCalendar.DayNumber(date.Year, 1, 0));

    public static int DayOfWeekInMonth(XsDateTime date) => (date.Day + 6) / 7;

    /// <summary>A week of ISO 8601 belongs to the year of its Thursday.</summary>
    public static int WeekInYear(XsDateTime date)
    {
        long thursday = date.DayNumber + 4 - CivilCalendar.DayOfWeek(date.DayNumber);
        return (int)((thursday - CivilCalendar.DayNumber(CivilCalendar.DateOf(thursday).Year, 1, 1)) / 7) + 1;
    }

    /// <summary>The first of the month is in week 1, and each Monday starts a new one.</summary>
    public static int WeekInMonth(XsDateTime date) => (date.Day + 13 - CivilCalendar.DayOfWeek(date.DayNumber)) / 7;

    private static XsDateTime Now(Run run) => run.Now.AddSeconds(run.Now.Second.Truncate() - run.Now.Second);
}
