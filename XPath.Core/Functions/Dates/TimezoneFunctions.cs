using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Dates;

namespace XPath.Core.Functions.Dates;

/// <summary>The functions on timezones (F&amp;O 4.0 §9.7).</summary>
internal static class TimezoneFunctions
{
    private const string Timezone = "$timezone as xs:dayTimeDuration? := fn:implicit-timezone()";

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"fn:adjust-dateTime-to-timezone($value as xs:dateTime?, {Timezone}) as xs:dateTime?", Adjust);
        library.Add($"fn:adjust-date-to-timezone($value as xs:date?, {Timezone}) as xs:date?", Adjust);
        library.Add($"fn:adjust-time-to-timezone($value as xs:time?, {Timezone}) as xs:time?", Adjust);
        library.Add(
            "fn:civil-timezone($value as xs:dateTime, $place as xs:string? := ()) as xs:dayTimeDuration",
            CivilTimezone);
    }

    private static Sequence Adjust(Call call)
    {
        if (call.Item(0) is not { IsPresent: true } value)
            return Sequence.Empty;
        int? timezone = call.Item(1) is { IsPresent: true } offset ? offset.AsDuration.ToTimezone() : null;
        return value.AsDateTime.AdjustTo(timezone).ToItem();
    }

    /// <summary>The default place is where the run's clock is.</summary>
    private static Sequence CivilTimezone(Call call)
    {
        XsDateTime value = call.Item(0).AsDateTime;
        string? place = call.OptionalString(1);
        int? offset = place is null
            ? Places.OffsetAt(call.Run.Clock.LocalTimeZone, value, call.Run.Timezone)
            : Places.OffsetAt(place, value, call.Run.Timezone);
        return offset is null
            ? throw ErrorCode.FODT0004.Error(
                $"The host's timezone database has no offset for {place ?? "here"} at {value}")
            : XsDuration.OfTimezone(offset);
    }
}
