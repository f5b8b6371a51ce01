using TimeZoneConverter;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Text.Dates;

/// <summary>The civil time of places, from the host's copy of the IANA timezone database.</summary>
internal static class Places
{
    private const string Central = "at be ch cz de dk es fr hr hu it lu nl no pl se si sk";
    private const string Eastern = "bg ee fi gr lt lv ro ua";

    /// <summary>
    /// .NET does not give the abbreviations of timezones. These are the ones in wide use, in order of preference.
    /// </summary>
    private static readonly (string Zone, string Countries, int Offset, string Standard, string Summer)[] Names =
    [
        ("America/New_York", "us ca", -300, "EST", "EDT"),
        ("America/Chicago", "us ca", -360, "CST", "CDT"),
        ("America/Denver", "us ca", -420, "MST", "MDT"),
        ("America/Los_Angeles", "us ca", -480, "PST", "PDT"),
        ("America/Anchorage", "us", -540, "AKST", "AKDT"),
        ("Pacific/Honolulu", "us", -600, "HST", "HST"),
        ("America/Phoenix", "", -420, "MST", "MST"),
        ("America/Halifax", "ca", -240, "AST", "ADT"),
        ("America/St_Johns", "ca", -210, "NST", "NDT"),
        ("Europe/London", "gb uk", 0, "GMT", "BST"),
        ("Europe/Dublin", "ie", 0, "GMT", "IST"),
        ("Europe/Lisbon", "pt", 0, "WET", "WEST"),
        ("Europe/Paris", Central, 60, "CET", "CEST"),
        ("Europe/Athens", Eastern, 120, "EET", "EEST"),
        ("Africa/Johannesburg", "za", 120, "SAST", "SAST"),
        ("Asia/Kolkata", "in", 330, "IST", "IST"),
        ("Asia/Tokyo", "jp", 540, "JST", "JST"),
        ("Asia/Seoul", "kr", 540, "KST", "KST"),
        ("Australia/Perth", "au", 480, "AWST", "AWDT"),
        ("Australia/Adelaide", "au", 570, "ACST", "ACDT"),
        ("Australia/Sydney", "au", 600, "AEST", "AEDT"),
        ("Australia/Brisbane", "au", 600, "AEST", "AEST"),
        ("Pacific/Auckland", "nz", 720, "NZST", "NZDT"),
    ];

    /// <summary>Two letters are a country, although a few are also the name of a zone.</summary>
    private static readonly BoundedCache<TimeZoneInfo?> Zones = new(name => name.Length <= 2 ? null
        : TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone) ? zone
        : OperatingSystem.IsWindows() ? FindOnWindows(name)
        : null);

    /// <summary>Why a place that is not a country has no effect, or null if it has.</summary>
    public static string? WhyUnknown(string place) => place.Length <= 2 || Zones[place] is not null ? null
        : Zones["Europe/London"] is null ? $"The timezone {place} needs the host's timezone data. Install tzdata"
        : $"There is no timezone named {place}, so the time is shown as it is";

    /// <summary>The offset in minutes of an IANA timezone at an instant, or null if it is not known.</summary>
    /// <param name="place">The timezone's name.</param>
    /// <param name="value">The instant.</param>
    /// <param name="timezone">The timezone of the value if it has none.</param>
    public static int? OffsetAt(string place, XsDateTime value, int timezone) =>
        Zones[place] is { } zone ? OffsetAt(zone, value, timezone) : null;

    /// <summary>As for a named timezone.</summary>
    public static int? OffsetAt(TimeZoneInfo zone, XsDateTime value, int timezone)
    {
        if (!value.Has(DateParts.Date))
            return (int)zone.BaseUtcOffset.TotalMinutes;
        long seconds = (long)value.Instant(timezone).Round(0, RoundingMode.Floor).Unscaled;
        if (seconds < DateTimeOffset.MinValue.ToUnixTimeSeconds())
            return null;
        if (seconds > DateTimeOffset.MaxValue.ToUnixTimeSeconds())
            return null;
        return (int)zone.GetUtcOffset(DateTimeOffset.FromUnixTimeSeconds(seconds)).TotalMinutes;
    }

    /// <summary>
    /// What a country or an IANA timezone calls the value's offset, or null. No place is North America.
    /// </summary>
    public static string? NameOfOffset(XsDateTime value, string? place)
    {
        string? best = null;
        foreach ((string zone, string countries, int offset, string standard, string summer) in Names)
        {
            bool applies = place is { Length: > 2 }
                ? zone == place || (best is null && KeepSameTime(zone, place, value))
                : countries.Split(' ').Contains(place ?? "us", StringComparer.OrdinalIgnoreCase) && best is null;
            if (applies && (OffsetAt(zone, value, 0) ?? offset) == value.Timezone)
                best = value.Timezone == offset ? standard : summer;
        }
        return best ?? (value.Timezone == 0 ? "GMT" : null);
    }

    /// <summary>Windows has its own names, to which .NET translates only through ICU.</summary>
    private static TimeZoneInfo? FindOnWindows(string name) =>
        TZConvert.TryIanaToWindows(name, out string? own)
            && TimeZoneInfo.TryFindSystemTimeZoneById(own, out TimeZoneInfo? zone)
            ? zone
            : null;

    /// <summary>
    /// Whether two timezones of Europe, America or Australia agree in the winter and summer of a year.
    /// </summary>
    private static bool KeepSameTime(string zone, string other, XsDateTime value)
    {
        bool Agree(int month)
        {
            var day = new XsDateTime(DateParts.Date, value.Year, month, 15, 0, 0, 0, 0);
            return OffsetAt(zone, day, 0) == OffsetAt(other, day, 0);
        }

        string area = zone[..(zone.IndexOf('/') + 1)];
        return area is "Europe/" or "America/" or "Australia/" && other.StartsWith(area, StringComparison.Ordinal)
            && Agree(1) && Agree(7);
    }
}
