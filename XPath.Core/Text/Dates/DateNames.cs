using System.Globalization;
using XPath.Core.Types.Casting;

namespace XPath.Core.Text.Dates;

/// <summary>
/// The names of months, days and half-days in a language: English ones built in, the others the host's.
/// </summary>
internal sealed class DateNames
{
    public static readonly DateNames English = new(CultureInfo.InvariantCulture);

    private static readonly BoundedCache<DateNames?> Languages =
        new(language => HostCultures.Find(language) is { } culture ? new(culture)
            : HostCultures.HasIcu ? null
            : throw HostCultures.Missing(language));

    private readonly CultureInfo _culture;
    private readonly DateTimeFormatInfo _gregorian;

    private DateNames(CultureInfo culture)
    {
        _culture = culture;
        _gregorian = culture.Calendar is GregorianCalendar ? culture.DateTimeFormat : In(typeof(GregorianCalendar))!;
    }

    /// <summary>
    /// Null for a language that the host does not know. What is no language tag at all gives English.
    /// </summary>
    public static DateNames? Find(string? language) =>
        HostCultures.IsEnglish(language) || !Facets.IsLanguage(language) ? English : Languages[language];

    /// <summary>
    /// Null if the language has no names for the months of the date's calendar. Beside a day, a Slavic or Finnish
    /// month takes another form.
    /// </summary>
    public (string Name, string Abbreviation)? Month(CalendarDate date, bool isBesideDay)
    {
        if ((date.OwnMonths is null ? _gregorian : In(date.OwnMonths.GetType())) is not { } names)
            return null;

        // The list of Hebrew months has a place for the second Adar, which a common year passes over.
        bool skipsOne = date.OwnMonths is HebrewCalendar hebrew && date.Month > 6 && !hebrew.IsLeapYear((int)date.Year);
        int month = date.Month + (skipsOne ? 1 : 0);
        return isBesideDay
            ? (names.MonthGenitiveNames[month - 1], names.AbbreviatedMonthGenitiveNames[month - 1])
            : (names.GetMonthName(month), names.GetAbbreviatedMonthName(month));
    }

    /// <summary>The day is 1 for Monday to 7 for Sunday.</summary>
    public (string Name, string Abbreviation) Day(int day) =>
        (_gregorian.GetDayName((DayOfWeek)(day % 7)), _gregorian.GetAbbreviatedDayName((DayOfWeek)(day % 7)));

    /// <summary>English has "am", and "a.m." for a marker that wants more room.</summary>
    public string HalfDay(int hour, DateMarker marker)
    {
        if (this == English && marker.LeastWidth > 2 && marker.MostWidth != 3)
            return hour < 12 ? "A.M." : "P.M.";
        return hour < 12 ? _gregorian.AMDesignator : _gregorian.PMDesignator;
    }

    private DateTimeFormatInfo? In(Type calendarType)
    {
        if (Array.Find(_culture.OptionalCalendars, calendar => calendar.GetType() == calendarType) is not { } found)
            return null;
        var names = (DateTimeFormatInfo)_culture.DateTimeFormat.Clone();
        names.Calendar = found;
        return names;
    }
}
