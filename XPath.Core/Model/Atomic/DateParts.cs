using XPath.Core.Types;

namespace XPath.Core.Model.Atomic;

/// <summary>The components that a value of a Gregorian type has, beside its timezone (F&amp;O 4.0 §9.2).</summary>
[Flags]
internal enum DateParts : byte
{
    None = 0,
    Year = 1,
    Month = 2,
    Day = 4,

    /// <summary>Hours, minutes and seconds.</summary>
    Time = 8,
    Date = Year | Month | Day,
    DateTime = Date | Time,
}

/// <summary>Which components each of the eight Gregorian types has.</summary>
internal static class GregorianTypes
{
    private static readonly (AtomicType Type, DateParts Parts)[] Table =
    [
        (AtomicType.DateTime, DateParts.DateTime),
        (AtomicType.Date, DateParts.Date),
        (AtomicType.Time, DateParts.Time),
        (AtomicType.GYearMonth, DateParts.Year | DateParts.Month),
        (AtomicType.GYear, DateParts.Year),
        (AtomicType.GMonthDay, DateParts.Month | DateParts.Day),
        (AtomicType.GMonth, DateParts.Month),
        (AtomicType.GDay, DateParts.Day),
    ];

    public static DateParts PartsOf(AtomicType type)
    {
        foreach ((AtomicType primitive, DateParts parts) in Table)
        {
            if (primitive == type.Primitive)
                return parts;
        }
        return DateParts.None;
    }

    /// <summary>The primitive type with just these components, or null.</summary>
    public static AtomicType? With(DateParts wanted)
    {
        foreach ((AtomicType primitive, DateParts parts) in Table)
        {
            if (parts == wanted)
                return primitive;
        }
        return null;
    }
}
