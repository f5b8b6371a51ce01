using System.Globalization;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Text;

namespace Xslt.Runtime.Extensions;

/// <summary>The extensions of MSXML and <c>XslCompiledTransform</c> that stylesheets most often use.</summary>
internal static class MicrosoftFunctions
{
    private const string Parameters = "$date as item()*, $format as xs:string? := (), $locale as xs:string? := ()";

    public static void Declare(FunctionLibrary library)
    {
        CommonFunctions.DeclareNodeSet(library, "msxsl");
        library.Add($"msxsl:format-date({Parameters}) as xs:string", Format);
        library.Add($"msxsl:format-time({Parameters}) as xs:string", Format);
    }

    /// <summary>
    /// As in <c>XslCompiledTransform</c>, the two functions are alike and give the moment in UTC. But without a locale
    /// the culture is the invariant one, and not the host's.
    /// </summary>
    private static Sequence Format(Call call)
    {
        if (call.Date(0)?.WithParts(DateParts.DateTime).AdjustTo(0) is not { Year: >= 1 and <= 9999 } date)
            return "";
        (string format, string locale) = (call.String(1), call.String(2));
        CultureInfo culture = locale.Length == 0 ? CultureInfo.InvariantCulture : HostCultures.Find(locale)
            ?? throw ErrorCode.FOFD1340.Error(HostCultures.HasIcu
                ? $"There is no locale named {StringValues.Quote(locale)}"
                : $"The locale {StringValues.Quote(locale)} {HostCultures.NeedsIcu}");
        DateTime moment = new DateTime(date.Year, date.Month, date.Day, date.Hour, date.Minute, 0, DateTimeKind.Utc)
            .AddTicks((long)(date.Second * TimeSpan.TicksPerSecond).ToDouble());
        try
        {
            return moment.ToString(format, culture);
        }
        catch (Exception cause) when (cause is FormatException or ArgumentOutOfRangeException)
        {
            throw ErrorCode.FOFD1340.Error($"Cannot format {date} as {StringValues.Quote(format)}", cause);
        }
    }
}
