using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// The functions of EXSLT Dates and Times that compute. A date without a timezone is taken to be in UTC, so that the
/// host's makes no difference.
/// </summary>
internal static class DurationFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("date:add($date as item()*, $duration as item()*) as xs:string", Add);
        library.Add(
            "date:add-duration($first as item()*, $second as item()*) as xs:string",
            call => Sum([call.String(0), call.String(1)]));
        library.Add(
            "date:sum($durations as item()*) as xs:string",
            call => call.Value(0) is { IsEmpty: false } durations ? Sum(durations) : "");
        library.Add("date:difference($from as item()*, $to as item()*) as xs:string", Difference);
        library.Add($"date:seconds({DateFunctions.DateOrNow}) as xs:numeric", call => Seconds(call.Text(0)));
        library.Add("date:duration() as xs:string", call => Text(0, SinceEpoch(call.Run.Now).Truncate()));
        library.Add(
            "date:duration($seconds as item()*) as xs:string",
            call => call.Number(0) is var seconds && double.IsFinite(seconds) ? Text(0, ToDecimal(seconds)) : "");
    }

    private static XsDuration? Parse(ReadOnlySpan<char> text) =>
        XsDuration.Parse(XmlCharacters.Trim(text), AtomicType.Duration, out _);

    /// <summary>Rounding to microseconds drops the error of the binary fraction.</summary>
    private static XsDecimal ToDecimal(double value) =>
        XsDecimal.FromDouble(value).Round(6, RoundingMode.HalfToEven);

    /// <summary>Months and seconds of opposite signs make no duration.</summary>
    private static string Text(XsDecimal months, XsDecimal seconds) =>
        months.Sign * seconds.Sign < 0 ? ""
        : months.Sign == 0 && seconds.Sign == 0 ? "P0D"
        : XsDuration.Of(AtomicType.Duration, months, seconds).ToString();

    private static string Sum(Sequence durations)
    {
        XsDecimal months = 0, seconds = 0;
        foreach (Item item in durations)
        {
            if (Parse(item.Text) is not { } duration)
                return "";
            (months, seconds) = (months + duration.Months, seconds + duration.Seconds);
        }
        return Text(months, seconds);
    }

    /// <summary>The result has the form of the date, or as many more parts as it needs.</summary>
    private static Sequence Add(Call call)
    {
        if (call.Date(0, DateParts.Year) is not { } date || Parse(call.Text(1)) is not { } duration)
            return "";
        XsDateTime sum = date.WithParts(DateParts.DateTime).AddMonths(duration.Months).AddSeconds(duration.Seconds);
        DateParts needed = sum is not { Hour: 0, Minute: 0, Second.Sign: 0 } ? DateParts.DateTime
            : sum.Day != 1 ? DateParts.Date
            : sum.Month != 1 ? DateParts.Month
            : DateParts.None;
        return sum.WithParts(date.Parts | needed).ToString();
    }

    /// <summary>The dates are compared in the parts that both have.</summary>
    private static Sequence Difference(Call call)
    {
        if (call.Date(0, DateParts.Year) is not { } from || call.Date(1, DateParts.Year) is not { } to)
            return "";
        DateParts shared = from.Parts & to.Parts;
        (from, to) = (from.WithParts(shared), to.WithParts(shared));
        return shared.HasFlag(DateParts.Day)
            ? Text(0, to.Instant(0) - from.Instant(0))
            : Text((12L * (to.Year - from.Year)) + to.Month - from.Month, 0);
    }

    /// <summary>The result is a decimal, since a double of this size would be written with an exponent.</summary>
    private static Sequence Seconds(ReadOnlySpan<char> text) =>
        Parse(text) is { Months: 0 } duration ? Item.Decimal(duration.Seconds)
        : DateTimeReader.ReadAnyForm(text) is { } date && date.Has(DateParts.Year) ? Item.Decimal(SinceEpoch(date))
        : double.NaN;

    private static XsDecimal SinceEpoch(XsDateTime date) =>
        date.Instant(0) - XsDateTime.From(DateTimeOffset.UnixEpoch).Instant(0);
}
