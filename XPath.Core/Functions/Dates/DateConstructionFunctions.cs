using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Text.Dates;
using XPath.Core.Types;

namespace XPath.Core.Functions.Dates;

/// <summary>The functions that make dates and times (F&amp;O 4.0 §9.4 and §9.10).</summary>
internal static class DateConstructionFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:dateTime($date as xs:date?, $time as xs:time?) as xs:dateTime?", call =>
            (call.Item(0), call.Item(1)) is ({ IsPresent: true } date, { IsPresent: true } time)
                ? Combine(date.AsDateTime, time.AsDateTime)
                : Item.Absent);
        library.Add($"fn:build-dateTime($value as dateTime-record?) as {DateComponentFunctions.Gregorian}?", call =>
            call.Item(0) is { IsPresent: true } record ? Build(record.AsMap) : Item.Absent);
        library.Add(
            "fn:unix-dateTime($value as xs:nonNegativeInteger? := 0 (:default-on-empty:)) as xs:dateTimeStamp",
            FromUnixTime);
        library.Add("fn:parse-ietf-date($value as xs:string?) as xs:dateTime?", call =>
            call.OptionalString(0) is { } text ? new IetfDateReader(text).Read().ToItem() : Item.Absent);
    }

    private static Item Combine(XsDateTime date, XsDateTime time)
    {
        if (date.Timezone is not null && time.Timezone is not null && date.Timezone != time.Timezone)
            throw ErrorCode.FORG0008.Error($"The date {date} and the time {time} have different timezones");
        int? timezone = date.Timezone ?? time.Timezone;
        var both = new XsDateTime(
            DateParts.DateTime, date.Year, date.Month, date.Day, time.Hour, time.Minute, time.Second, timezone);
        return both.ToItem();
    }

    private static Sequence FromUnixTime(Call call)
    {
        var seconds = new XsDecimal(call.Item(0).AsInteger, scale: 3);
        return Item.Of(AtomicType.DateTimeStamp, XsDateTime.FromLocalSeconds(seconds, DateParts.DateTime, timezone: 0));
    }

    private static Item Build(MapItem record)
    {
        DateParts parts = PartsOf(record);
        int? timezone = record["timezone"].Only is { IsPresent: true } offset ? offset.AsDuration.ToTimezone() : null;
        int year = Component(record, "year", -XsDateTime.LargestYear, XsDateTime.LargestYear)
            ?? XsDateTime.ReferenceYear;
        int month = Component(record, "month", 1, 12) ?? 1;
        int day = Component(record, "day", 1, CivilCalendar.DaysInMonth(year, month)) ?? 1;
        int hours = Component(record, "hours", 0, 23) ?? 0, minutes = Component(record, "minutes", 0, 59) ?? 0;
        XsDecimal seconds = parts.HasFlag(DateParts.Time) ? record["seconds"].Only.AsDecimal : 0;
        if (seconds.Sign < 0 || seconds.CompareTo(60) >= 0)
            throw ErrorCode.FORG0001.Error($"The field 'seconds' must be at least 0 and less than 60, not {seconds}");
        var value = new XsDateTime(parts, year, month, day, hours, minutes, seconds, timezone);
        return parts == DateParts.DateTime && timezone is not null
            ? Item.Of(AtomicType.DateTimeStamp, value)
            : value.ToItem();
    }

    private static DateParts PartsOf(MapItem record)
    {
        DateParts If(string name, DateParts part) => record[name].IsEmpty ? DateParts.None : part;

        DateParts time = If("hours", DateParts.Time);
        DateParts parts = If("year", DateParts.Year) | If("month", DateParts.Month) | If("day", DateParts.Day) | time;
        bool isTimeWhole = If("minutes", DateParts.Time) == time && If("seconds", DateParts.Time) == time;
        return isTimeWhole && GregorianTypes.With(parts) is not null
            ? parts
            : throw ErrorCode.FODT0005.Error("The fields that the record has are not those of any date or time type");
    }

    private static int? Component(MapItem record, string name, int least, int most)
    {
        if (record[name].Only is not { IsPresent: true } value)
            return null;
        ErrorCode code = name == "year" ? ErrorCode.FODT0001 : ErrorCode.FORG0001;
        return value.AsClampedLong >= least && value.AsClampedLong <= most
            ? (int)value.AsClampedLong
            : throw code.Error($"The field '{name}' must be from {least} to {most}, not {value.StringValue}");
    }
}
