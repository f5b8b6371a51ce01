using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Functions.Dates;

/// <summary>The functions that take durations apart and make them (F&amp;O 4.0 §8.3 and §8.4).</summary>
internal static class DurationFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:years-from-duration($value as xs:duration?) as xs:integer?", call =>
            Part(call, value => value.Months / 12));
        library.Add("fn:months-from-duration($value as xs:duration?) as xs:integer?", call =>
            Part(call, value => value.Months % 12));
        library.Add("fn:days-from-duration($value as xs:duration?) as xs:integer?", call =>
            Part(call, value => value.WholeSeconds / CivilCalendar.SecondsPerDay));
        library.Add("fn:hours-from-duration($value as xs:duration?) as xs:integer?", call =>
            Part(call, value => value.WholeSeconds / 3600 % 24));
        library.Add("fn:minutes-from-duration($value as xs:duration?) as xs:integer?", call =>
            Part(call, value => value.WholeSeconds / 60 % 60));
        library.Add("fn:seconds-from-duration($value as xs:duration?) as xs:decimal?", call =>
            Part(call, value => Item.Decimal(value.Seconds % 60)));
        library.Add("fn:seconds($value as xs:decimal?) as xs:dayTimeDuration?", call =>
            call.Item(0) is { IsPresent: true } value ? XsDuration.OfSeconds(value.AsDecimal).ToItem() : Item.Absent);
    }

    private static Item Part(Call call, Func<XsDuration, Item> part) =>
        call.Item(0) is { IsPresent: true } value ? part(value.AsDuration) : Item.Absent;
}
