using XPath.Core.Model.Atomic;

namespace XPath.Core.Text.Dates;

/// <summary>The components of one value in a language, calendar and place (F&amp;O 4.0 §9.9.4.3 to §9.9.4.8).</summary>
internal readonly struct DateComponents
{
    private const int DaysPerWeek = 7;
    private const int Thursday = 4;

    private readonly XsDateTime _value;
    private readonly CalendarDate _date;
    private readonly DateNames _names;
    private readonly string? _language;
    private readonly string? _place;

    public DateComponents(XsDateTime value, string? language, QName? calendar, string? place, bool hasNames)
    {
        _place = place;
        _value = place is not null && value.Timezone is not null && Places.OffsetAt(place, value, 0) is int offset
            ? value.AdjustTo(offset)
            : value;
        CalendarDate? date = CalendarDate.Of(_value, calendar);
        _date = date ?? CalendarDate.Gregorian(_value);
        // Without ICU a language has no names, but its numbers can still be written.
        DateNames? names = hasNames || HostCultures.IsEnglish(language) || HostCultures.HasIcu
            ? DateNames.Find(language)
            : DateNames.English;
        (_names, _language) = names is null ? (DateNames.English, null) : (names, language);
        FallbackNotice = (date is null ? "[Calendar: AD]" : "") + (names is null ? "[Language: en]" : "");
    }

    /// <summary>What the output must start with if it is not in the calendar or language that was asked for.</summary>
    public string FallbackNotice { get; }

    public string Format(DateMarker marker, bool pictureHasDay) => marker.Component switch
    {
        'M' when marker.NameCase is not null && _names.Month(_date, pictureHasDay) is var (name, abbreviation) =>
            marker.FormatName(name, abbreviation, _language),
        'F' when marker.NameCase is not null && _names.Day(CivilCalendar.DayOfWeek(_value.DayNumber)) is var day =>
            marker.FormatName(day.Name, day.Abbreviation, _language),
        'P' => marker.FormatName(_names.HalfDay(_value.Hour, marker)),
        'C' => marker.FormatName(_date.Calendar),
        'E' => marker.FormatName(_date.Era),
        'f' => marker.Digits.FormatFraction(_value.Second.ToString()[^_value.Second.Scale..]),
        'Z' or 'z' => TimezoneFormat.Format(_value, marker, _place).PadRight(marker.LeastWidth),
        _ => marker.FormatNumber(Number(marker), _language),
    };

    private long Number(DateMarker marker) => marker.Component switch
    {
        'Y' => marker.MostWidth is int digits and < 10 ? _date.Year % (int)Math.Pow(10, digits) : _date.Year,
        'M' => _date.Month,
        'D' => _date.Day,
        'd' => _date.DayOfYear,
        'F' => CivilCalendar.DayOfWeek(_value.DayNumber),
        'W' or 'w' => Week(inYear: marker.Component == 'W'),
        'H' => _value.Hour,
        'h' => ((_value.Hour + 11) % 12) + 1,
        'm' => _value.Minute,
        _ => (long)_value.Second.Truncate().Unscaled,
    };

    /// <summary>A week belongs to the year and the month of its Thursday, as in ISO 8601.</summary>
    private long Week(bool inYear)
    {
        long thursday = _value.DayNumber + Thursday - CivilCalendar.DayOfWeek(_value.DayNumber);
        (long year, int month, _) = CivilCalendar.DateOf(thursday);
        return ((thursday - CivilCalendar.DayNumber(year, inYear ? 1 : month, 1)) / DaysPerWeek) + 1;
    }
}
