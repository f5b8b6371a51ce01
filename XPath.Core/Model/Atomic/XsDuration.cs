using System.Text;
using XPath.Core.Types;

namespace XPath.Core.Model.Atomic;

/// <summary>
/// A duration (F&amp;O 4.0 §8.1): months and seconds that do not differ in sign. The months and the whole seconds each
/// fit 64 bits; the fraction of a second has any precision.
/// </summary>
internal sealed class XsDuration
{
    /// <summary>
    /// The designators in the order they are written, and what one of each is worth. T has no number.
    /// </summary>
    private static readonly (char Designator, int Months, int Seconds)[] Units =
        [('Y', 12, 0), ('M', 1, 0), ('D', 0, 86_400), ('T', 0, 0), ('H', 0, 3600), ('M', 0, 60), ('S', 0, 1)];

    private XsDuration(AtomicType type, long months, XsDecimal seconds) =>
        (Type, Months, Seconds) = (type, months, seconds);

    /// <summary><c>xs:duration</c>, <c>xs:yearMonthDuration</c> or <c>xs:dayTimeDuration</c>.</summary>
    public AtomicType Type { get; }

    public long Months { get; }

    public XsDecimal Seconds { get; }

    /// <summary>The seconds without their fraction.</summary>
    public long WholeSeconds => (long)Seconds.Truncate().Unscaled;

    /// <summary>A duration of a type, from a whole number of months. FODT0002 if it is too long.</summary>
    public static XsDuration Of(AtomicType type, XsDecimal months, XsDecimal seconds) =>
        TryCreate(type, months, seconds)
            ?? throw ErrorCode.FODT0002.Error("The resulting duration has more months or seconds than fit in 64 bits");

    public static XsDuration OfSeconds(XsDecimal seconds) => Of(AtomicType.DayTimeDuration, 0, seconds);

    /// <summary>A timezone as an <c>xs:dayTimeDuration</c>, or no item for none.</summary>
    public static Item OfTimezone(int? minutes) => minutes is int offset ? OfSeconds(offset * 60).ToItem() : default;

    /// <summary>The value, or null with the reason (XSD 1.1 part 2 §3.3.6). The text must be trimmed.</summary>
    public static XsDuration? Parse(ReadOnlySpan<char> text, AtomicType type, out ErrorCode failure)
    {
        failure = ErrorCode.FORG0001;
        var reader = new LexicalReader(text);
        bool negative = reader.Skip('-');
        if (!reader.Skip('P') || text[^1] is 'P' or 'T')
            return null;
        XsDecimal months = 0, seconds = 0;
        foreach ((char designator, int monthsInUnit, int secondsInUnit) in Units)
        {
            if (type == (monthsInUnit > 0 ? AtomicType.DayTimeDuration : AtomicType.YearMonthDuration))
                continue;
            if (designator == 'T' && !reader.Skip('T'))
                break;
            LexicalReader ahead = reader;
            ReadOnlySpan<char> number = designator == 'S' ? ahead.Number() : ahead.Digits();
            if (designator == 'T' || !ahead.Skip(designator) || !XsDecimal.TryParse(number, out XsDecimal count))
                continue;
            reader = ahead;
            months += count * monthsInUnit;
            seconds += count * secondsInUnit;
        }
        if (!reader.IsAtEnd)
            return null;
        failure = ErrorCode.FODT0002;
        return negative ? TryCreate(type, -months, -seconds) : TryCreate(type, months, seconds);
    }

    /// <summary>The value as one of the three duration types, without the component that the type lacks.</summary>
    public XsDuration As(AtomicType type) =>
        new(type, type == AtomicType.DayTimeDuration ? 0 : Months, type == AtomicType.YearMonthDuration ? 0 : Seconds);

    /// <summary>The duration as a timezone in minutes. FODT0003 if it is none.</summary>
    public int ToTimezone() =>
        Seconds.TryGetLong(out long seconds) && seconds % 60 == 0
            && Math.Abs(seconds / 60) <= XsDateTime.LargestTimezone
            ? (int)(seconds / 60)
            : throw ErrorCode.FODT0003.Error($"A timezone is whole minutes from -PT14H to PT14H, not {this}");

    /// <summary>By months and then by seconds (§8.2).</summary>
    public int CompareTo(XsDuration other) =>
        Months != other.Months ? Months.CompareTo(other.Months) : Seconds.CompareTo(other.Seconds);

    public Item ToItem() => Item.Of(Type, this);

    /// <summary>The canonical form.</summary>
    public override string ToString()
    {
        if (Months == 0 && Seconds.Sign == 0)
            return Type == AtomicType.YearMonthDuration ? "P0M" : "PT0S";
        var text = new StringBuilder(Months < 0 || Seconds.Sign < 0 ? "-P" : "P");
        long months = Math.Abs(Months), whole = Math.Abs(WholeSeconds);
        XsDecimal time = Seconds.Abs() % CivilCalendar.SecondsPerDay;
        Append(text, months / 12, 'Y');
        Append(text, months % 12, 'M');
        Append(text, whole / CivilCalendar.SecondsPerDay, 'D');
        if (time.Sign != 0)
            text.Append('T');
        Append(text, whole / 3600 % 24, 'H');
        Append(text, whole / 60 % 60, 'M');
        Append(text, time % 60, 'S');
        return text.ToString();
    }

    private static XsDuration? TryCreate(AtomicType type, XsDecimal months, XsDecimal seconds) =>
        months.TryGetLong(out long count) && count != long.MinValue && seconds.Abs().Truncate().TryGetLong(out _)
            ? new(type, count, seconds)
            : null;

    private static void Append(StringBuilder text, XsDecimal count, char designator)
    {
        if (count.Sign != 0)
            text.Append(Invariant.Numbers, $"{count}{designator}");
    }
}
