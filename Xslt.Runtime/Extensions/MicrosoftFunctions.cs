using System.Globalization;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Text;
using XPath.Core.Types.Coercing;

namespace Xslt.Runtime.Extensions;

/// <summary>The extensions of MSXML and <c>XslCompiledTransform</c> that need neither a script nor a schema.</summary>
internal static class MicrosoftFunctions
{
    private const string Parameters = "$date as item()*, $format as xs:string? := (), $locale as xs:string? := ()";

    public static void Declare(FunctionLibrary library)
    {
        CommonFunctions.DeclareNodeSet(library, "msxsl");
        library.Add($"msxsl:format-date({Parameters}) as xs:string", Format);
        library.Add($"msxsl:format-time({Parameters}) as xs:string", Format);
        library.Add("msxsl:utc($date as xs:string?) as xs:string", call => call.Date(0) is { } date ? InUtc(date) : "");
        library.Add("msxsl:number($value as item()*) as xs:double", call => Compatibility.ToNumber(call.Value(0).First));
        library.Add("msxsl:local-name($name as xs:string?) as xs:string", call => Split(call.String(0))?.Local ?? "");
        library.Add(
            "msxsl:namespace-uri($name as xs:string?) as xs:string",
            call => NamespaceOf(call),
            Dependencies.ContextValue);
        library.Add(
            "msxsl:string-compare($first as xs:string?, $second as xs:string?, $locale as xs:string? := (), "
                + "$options as xs:string? := ()) as xs:double",
            call => (double)Math.Sign(Compare(call)));
    }

    private static (string Prefix, string Local)? Split(string name) =>
        XmlCharacters.TrySplitQName(XmlCharacters.Trim(name), out string prefix, out string local)
            ? (prefix, local)
            : null;

    /// <summary>The prefix is one of the context node, and not of the stylesheet.</summary>
    private static string NamespaceOf(Call call)
    {
        Item item = call.Context.RequiredValue.Only;
        Node node = !item.IsNode ? Node.None : item.AsNode.Kind == NodeKind.Element ? item.AsNode : item.AsNode.Parent;
        NamespaceScope scope = node.Exists && node.Kind == NodeKind.Element ? node.Scope : NamespaceScope.Empty;
        return Split(call.String(0)) is var (prefix, _) ? scope.Lookup(prefix) ?? "" : "";
    }

    /// <summary>
    /// Text that sorts as the moments do. A dash stands for each digit of a date that the value lacks.
    /// </summary>
    private static string InUtc(XsDateTime value)
    {
        XsDateTime utc = value.WithParts(DateParts.DateTime).AdjustTo(0);
        return $"{Part(DateParts.Year, "[Y0001]", 4)}-{Part(DateParts.Month, "[M01]", 2)}-{Part(DateParts.Day, "[D01]", 2)}"
            + (value.Has(DateParts.Time) ? DateFunctions.Format(utc, "T[H01]:[m01]:[s01].[f001]") : "T00:00:00.000");

        string Part(DateParts part, string picture, int width) =>
            value.Has(part) ? DateFunctions.Format(utc, picture) : new string('-', width);
    }

    /// <summary>The option <c>i</c> ignores case, and <c>u</c> puts capitals first.</summary>
    private static int Compare(Call call)
    {
        (string first, string second, string options) = (call.String(0), call.String(1), call.String(3));
        CompareInfo order = HostCultures.HasIcu
            ? CultureOf(call.String(2)).CompareInfo
            : throw ErrorCode.FOCH0002.Error($"msxsl:string-compare {HostCultures.NeedsIcu}");
        if (options.AsSpan().ContainsAnyExcept('i', 'u'))
            throw ErrorCode.FOCH0002.Error($"The options must be i or u, but are {StringValues.Quote(options)}");
        int blind = order.Compare(first, second, CompareOptions.IgnoreCase);
        return blind != 0 || options.Contains('i')
            ? blind
            : order.Compare(first, second) * (options.Contains('u') ? -1 : 1);
    }

    private static CultureInfo CultureOf(string locale) => locale.Length == 0
        ? CultureInfo.InvariantCulture
        : HostCultures.Find(locale) ?? throw ErrorCode.FOFD1340.Error(HostCultures.HasIcu
            ? $"There is no locale named {StringValues.Quote(locale)}"
            : $"The locale {StringValues.Quote(locale)} {HostCultures.NeedsIcu}");

    /// <summary>
    /// As in <c>XslCompiledTransform</c>, the two functions are alike and give the moment in UTC. But without a locale
    /// the culture is the invariant one, and not the host's.
    /// </summary>
    private static Sequence Format(Call call)
    {
        if (call.Date(0)?.WithParts(DateParts.DateTime).AdjustTo(0) is not { Year: >= 1 and <= 9999 } date)
            return "";
        (string format, CultureInfo culture) = (call.String(1), CultureOf(call.String(2)));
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
