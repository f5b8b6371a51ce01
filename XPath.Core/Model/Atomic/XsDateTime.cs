namespace XPath.Core.Model.Atomic;

/// <summary>
/// A value of any of the eight Gregorian types (F&amp;O 4.0 §9.2). The components that its type lacks are those of
/// 1972-01-01T00:00:00, as <c>fn:compare</c> prescribes, so one rule orders them all.
/// </summary>
internal sealed class XsDateTime
{
    public const int LargestYear = 999_999_999;

    /// <summary>The furthest that a timezone lies from UTC, in minutes.</summary>
    public const int LargestTimezone = 14 * 60;

    /// <summary>Stands in for an absent year. It is a leap year, so that <c>--02-29</c> exists.</summary>
    public const int ReferenceYear = 1972;

    /// <summary>The components must be valid. Those that are not among the parts are ignored.</summary>
    public XsDateTime(
        DateParts parts, int year, int month, int day, int hour, int minute, XsDecimal second, int? timezone)
    {
        (Parts, Timezone) = (parts, timezone);
        Year = Has(DateParts.Year) ? year : ReferenceYear;
        Month = Has(DateParts.Month) ? month : 1;
        Day = Has(DateParts.Day) ? day : 1;
        if (Has(DateParts.Time))
            (Hour, Minute, Second) = (hour, minute, second);
    }

    public DateParts Parts { get; }

    public int Year { get; }

    public int Month { get; }

    public int Day { get; }

    public int Hour { get; }

    public int Minute { get; }

    public XsDecimal Second { get; }

    /// <summary>Minutes east of UTC.</summary>
    public int? Timezone { get; }

    /// <summary>Days since 1970-01-01.</summary>
    public long DayNumber => CivilCalendar.DayNumber(Year, Month, Day);

    /// <summary>An <c>xs:dateTime</c> with a timezone.</summary>
    public static XsDateTime From(DateTimeOffset moment)
    {
        var second = new XsDecimal(moment.Ticks % TimeSpan.TicksPerMinute, 7);
        return new(
            DateParts.DateTime, moment.Year, moment.Month, moment.Day, moment.Hour, moment.Minute, second,
            moment.TotalOffsetMinutes);
    }

    /// <summary>The value whose clock reads so many seconds after 1970-01-01T00:00:00.</summary>
    public static XsDateTime FromLocalSeconds(XsDecimal seconds, DateParts parts, int? timezone)
    {
        XsDecimal whole = seconds.Round(0, RoundingMode.Floor);
        if (!whole.TryGetLong(out long count))
            throw Overflow();
        (long days, int time) = CivilCalendar.FloorDivide(count, CivilCalendar.SecondsPerDay);
        (long year, int month, int day) = CivilCalendar.DateOf(days);
        return new(
            parts, Checked(year), month, day, time / 3600, time / 60 % 60, seconds - whole + (time % 60), timezone);
    }

    public bool Has(DateParts parts) => (Parts & parts) == parts;

    /// <summary>Seconds since 1970-01-01T00:00:00Z. The timezone given is used if the value has none.</summary>
    public XsDecimal Instant(int timezone) => Second + (StartOfMinute(timezone) * 60);

    public int CompareTo(XsDateTime other, int timezone) =>
        StartOfMinute(timezone).CompareTo(other.StartOfMinute(timezone)) is not 0 and var order
            ? order
            : Second.CompareTo(other.Second);

    /// <summary>The value with other components: any that it lacked are those of the reference date.</summary>
    public XsDateTime WithParts(DateParts parts) =>
        parts == Parts ? this : new(parts, Year, Month, Day, Hour, Minute, Second, Timezone);

    /// <summary>The same clock reading in another timezone, or in none.</summary>
    public XsDateTime WithTimezone(int? timezone) => new(Parts, Year, Month, Day, Hour, Minute, Second, timezone);

    /// <summary>The same instant in another timezone, by the rules of <c>fn:adjust-dateTime-to-timezone</c>.</summary>
    public XsDateTime AdjustTo(int? timezone) => Timezone is null || timezone is not int target
        ? WithTimezone(timezone)
        : FromLocalSeconds(Instant(0) + (target * 60), Parts, target);

    /// <summary>A day that the new month lacks becomes its last (XSD 1.1 part 2 §E.3.3).</summary>
    public XsDateTime AddMonths(long months)
    {
        (long years, int month) = CivilCalendar.FloorDivide(months, 12);
        month += Month - 1;
        int year = Checked(Year + years + (month / 12));
        month = (month % 12) + 1;
        return new(
            Parts, year, month, Math.Min(Day, CivilCalendar.DaysInMonth(year, month)), Hour, Minute, Second, Timezone);
    }

    public XsDateTime AddSeconds(XsDecimal seconds)
    {
        if (Parts == DateParts.Time)
            seconds %= CivilCalendar.SecondsPerDay;
        return FromLocalSeconds(Instant(0) + ((Timezone ?? 0) * 60) + seconds, Parts, Timezone);
    }

    /// <summary>The value as an item of its primitive type.</summary>
    public Item ToItem() => Item.Of(GregorianTypes.With(Parts)!, this);

    /// <summary>The canonical form.</summary>
    public override string ToString() => DateTimeText.Format(this);

    private static int Checked(long year) => Math.Abs(year) <= LargestYear ? (int)year : throw Overflow();

    private static ProcessingException Overflow() =>
        ErrorCode.FODT0001.Error($"The resulting year is outside the range -{LargestYear} to {LargestYear}");

    private long StartOfMinute(int timezone) => (((DayNumber * 24) + Hour) * 60) + Minute - (Timezone ?? timezone);
}
