using System.Globalization;
using XPath.Core.Model.Atomic;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// The patterns of <c>date:format-date</c>, which are those of Java's <c>SimpleDateFormat</c>. A field that the date
/// lacks is left empty.
/// </summary>
internal static class JavaDatePattern
{
    public static string Format(XsDateTime date, string pattern) => string.Concat(Split(pattern).Select(part =>
        part.Width == 0 ? $"{part.Character}"
        : date.Has(PartsFor(part.Character)) ? Field(date, part.Character, part.Width)
        : ""));

    /// <summary>
    /// The fields of a pattern, each as its letter and width, and its literal characters with no width.
    /// </summary>
    public static List<(char Character, int Width)> Split(string pattern)
    {
        List<(char, int)> parts = [];
        bool isQuoted = false;
        for (int i = 0, length; i < pattern.Length; i += length)
        {
            char c = pattern[i];
            length = pattern.AsSpan(i).StartsWith("''") ? 2 : 1;
            if (c == '\'' && length == 1)
            {
                isQuoted = !isQuoted;
            }
            else if (isQuoted || !char.IsAsciiLetter(c))
            {
                parts.Add((c, 0));
            }
            else
            {
                _ = PartsFor(c);
                length = pattern.Length - i - pattern.AsSpan(i).TrimStart(c).Length;
                parts.Add((c, length));
            }
        }
        return parts;
    }

    private static DateParts PartsFor(char letter) => letter switch
    {
        'G' or 'y' => DateParts.Year,
        'M' => DateParts.Month,
        'd' => DateParts.Day,
        'E' or 'D' or 'F' or 'w' or 'W' => DateParts.Date,
        'a' or 'H' or 'k' or 'K' or 'h' or 'm' or 's' or 'S' => DateParts.Time,
        'z' or 'Z' => DateParts.None,
        _ => throw ErrorCode.FOFD1340.Error($"The letter {letter} means nothing in a date pattern. Put it in quotes"),
    };

    private static string Field(XsDateTime date, char letter, int width) => letter switch
    {
        'G' => date.Year > 0 ? "AD" : "BC",
        'M' when width >= 3 => Name(date, "[MNn]", width),
        'E' => Name(date, "[FNn]", width),
        'a' => date.Hour < 12 ? "AM" : "PM",
        'z' => date.Timezone == 0 ? "UTC" : DateFunctions.Format(date, "[z]"),
        'Z' => DateFunctions.Format(date, "[Z0001]"),
        _ => Number(date, letter, width).ToString($"D{width}", CultureInfo.InvariantCulture),
    };

    private static string Name(XsDateTime date, string picture, int width) =>
        DateFunctions.Format(date, picture)[..(width < 4 ? 3 : ^0)];

    private static int Number(XsDateTime date, char letter, int width) => letter switch
    {
        'y' => width == 2 ? date.Year % 100 : date.Year,
        'M' => date.Month,
        'd' => date.Day,
        'D' => DateFunctions.DayInYear(date),
        'F' => DateFunctions.DayOfWeekInMonth(date),
        'w' => DateFunctions.WeekInYear(date),
        'W' => DateFunctions.WeekInMonth(date),
        'H' => date.Hour,
        'k' => ((date.Hour + 23) % 24) + 1,
        'K' => date.Hour % 12,
        'h' => ((date.Hour + 11) % 12) + 1,
        'm' => date.Minute,
        's' => (int)date.Second.ToDouble(),
        _ => (int)(date.Second % 1 * 1000).ToDouble(),
    };
}
