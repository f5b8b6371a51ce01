using System.Globalization;
using System.Text.RegularExpressions;

namespace XPath.Core.Text.Dates;

/// <summary>
/// A timezone as POSIX writes it in the variable <c>TZ</c>, such as <c>UTC-3</c> or <c>CET-1CEST,M3.5.0,M10.5.0/3</c>.
/// .NET reads only names there. An offset is what is added to local time to get UTC.
/// </summary>
internal static partial class PosixZone
{
    private const string Name = "(?:[A-Za-z]{3,}|<[-+A-Za-z0-9]{3,}>)";
    private const string Time = "[-+]?[0-9]{1,3}(?::[0-9]{1,2}){0,2}";
    private const string Day = @"M(?:1[0-2]|[1-9])\.[1-5]\.[0-6]|J?[0-9]{1,3}";

    [GeneratedRegex($"^{Name}(?<standard>{Time})(?:(?<saves>{Name})(?<summer>{Time})?"
        + $"(?:,(?<start>{Day})(?:/(?<from>{Time}))?,(?<end>{Day})(?:/(?<until>{Time}))?)?)?$")]
    private static partial Regex Syntax { get; }

    /// <summary>The offset from UTC at a moment, or null if the text is no such zone.</summary>
    public static TimeSpan? OffsetAt(string zone, DateTime utc)
    {
        if (Syntax.Match(zone) is not { Success: true, Groups: var parts })
            return null;

        TimeSpan standard = -TimeOf(Part("standard", ""));
        TimeSpan summer = parts["summer"].Success ? -TimeOf(parts["summer"].Value) : standard + TimeSpan.FromHours(1);

        // Without rules, the C library takes those of the United States.
        int year = (utc + standard).Year;
        DateTime start = DayOf(Part("start", "M3.2.0"), year) + TimeOf(Part("from", "2")) - standard;
        DateTime end = DayOf(Part("end", "M11.1.0"), year) + TimeOf(Part("until", "2")) - summer;
        bool isSummer = parts["saves"].Success && (start < end ? start <= utc && utc < end : start <= utc || utc < end);
        TimeSpan offset = isSummer ? summer : standard;
        return Math.Abs(offset.TotalHours) <= 14 && offset.Seconds == 0 ? offset : null;

        string Part(string name, string absent) => parts[name].Success ? parts[name].Value : absent;
    }

    private static TimeSpan TimeOf(string text)
    {
        int[] fields = [.. Numbers(text.TrimStart('+', '-'), ':'), 0, 0];
        return new TimeSpan(fields[0], fields[1], fields[2]) * (text[0] == '-' ? -1 : 1);
    }

    /// <summary>
    /// <c>Mm.w.d</c> is a day of the week in a month, where week 5 is the last. <c>Jn</c> counts the days of the year
    /// from 1 and passes over 29 February, and a plain number counts all of them from 0.
    /// </summary>
    private static DateTime DayOf(string rule, int year)
    {
        int[] fields = Numbers(rule.TrimStart('M', 'J'), '.');
        if (rule[0] != 'M')
        {
            bool isShifted = rule[0] == 'J' && !(DateTime.IsLeapYear(year) && fields[0] >= 60);
            return new DateTime(year, 1, 1).AddDays(fields[0] - (isShifted ? 1 : 0));
        }
        var first = new DateTime(year, fields[0], 1);
        DateTime day = first.AddDays(((fields[2] - (int)first.DayOfWeek + 7) % 7) + (7 * (fields[1] - 1)));
        return day.Month == first.Month ? day : day.AddDays(-7);
    }

    private static int[] Numbers(string text, char separator) =>
        Array.ConvertAll(text.Split(separator), field => int.Parse(field, CultureInfo.InvariantCulture));
}
