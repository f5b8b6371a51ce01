using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Functions.Dates;

/// <summary>The functions that take dates and times apart (F&amp;O 4.0 §9.6).</summary>
internal static class DateComponentFunctions
{
    /// <summary>The type of a value of any of the eight Gregorian types.</summary>
    public const string Gregorian =
        "(xs:dateTime | xs:date | xs:time | xs:gYear | xs:gYearMonth | xs:gMonth | xs:gMonthDay | xs:gDay)";

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"fn:year-from-dateTime($value as {Gregorian}?) as xs:integer?", call => Part(call, Year));
        library.Add($"fn:month-from-dateTime($value as {Gregorian}?) as xs:integer?", call => Part(call, Month));
        library.Add($"fn:day-from-dateTime($value as {Gregorian}?) as xs:integer?", call => Part(call, Day));
        library.Add($"fn:hours-from-dateTime($value as {Gregorian}?) as xs:integer?", call => Part(call, Hours));
        library.Add($"fn:minutes-from-dateTime($value as {Gregorian}?) as xs:integer?", call => Part(call, Minutes));
        library.Add($"fn:seconds-from-dateTime($value as {Gregorian}?) as xs:decimal?", call => Part(call, Seconds));
        library.Add($"fn:timezone-from-dateTime($value as {Gregorian}?) as xs:dayTimeDuration?", call =>
            Part(call, Timezone));
        library.Add("fn:year-from-date($value as xs:date?) as xs:integer?", call => Part(call, Year));
        library.Add("fn:month-from-date($value as xs:date?) as xs:integer?", call => Part(call, Month));
        library.Add("fn:day-from-date($value as xs:date?) as xs:integer?", call => Part(call, Day));
        library.Add("fn:timezone-from-date($value as xs:date?) as xs:dayTimeDuration?", call => Part(call, Timezone));
        library.Add("fn:hours-from-time($value as xs:time?) as xs:integer?", call => Part(call, Hours));
        library.Add("fn:minutes-from-time($value as xs:time?) as xs:integer?", call => Part(call, Minutes));
        library.Add("fn:seconds-from-time($value as xs:time?) as xs:decimal?", call => Part(call, Seconds));
        library.Add("fn:timezone-from-time($value as xs:time?) as xs:dayTimeDuration?", call => Part(call, Timezone));
        library.Add($"fn:parts-of-dateTime($value as {Gregorian}?) as dateTime-record?", call => Part(call, Record));
    }

    private static Item Part(Call call, Func<XsDateTime, Item> part) =>
        call.Item(0) is { IsPresent: true } value ? part(value.AsDateTime) : Item.Absent;

    private static Item Year(XsDateTime value) => value.Has(DateParts.Year) ? value.Year : Item.Absent;

    private static Item Month(XsDateTime value) => value.Has(DateParts.Month) ? value.Month : Item.Absent;

    private static Item Day(XsDateTime value) => value.Has(DateParts.Day) ? value.Day : Item.Absent;

    private static Item Hours(XsDateTime value) => value.Has(DateParts.Time) ? value.Hour : Item.Absent;

    private static Item Minutes(XsDateTime value) => value.Has(DateParts.Time) ? value.Minute : Item.Absent;

    private static Item Seconds(XsDateTime value) =>
        value.Has(DateParts.Time) ? Item.Decimal(value.Second) : Item.Absent;

    private static Item Timezone(XsDateTime value) => XsDuration.OfTimezone(value.Timezone);

    private static Item Record(XsDateTime value) => StandardRecords.Get("dateTime-record")
        .Create(Year(value), Month(value), Day(value), Hours(value), Minutes(value), Seconds(value), Timezone(value));
}
