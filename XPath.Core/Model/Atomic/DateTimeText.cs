using System.Runtime.CompilerServices;

namespace XPath.Core.Model.Atomic;

/// <summary>Writes the canonical forms of the Gregorian types (XSD 1.1 part 2 §3.3.7 to §3.3.14).</summary>
internal static class DateTimeText
{
    public static string Format(XsDateTime value)
    {
        var text = new DefaultInterpolatedStringHandler(0, 0, Invariant.Numbers, stackalloc char[64]);
        if (value.Has(DateParts.Year))
            text.AppendFormatted(value.Year, "D4");
        else if (value.Parts != DateParts.Time)
            text.AppendLiteral(value.Has(DateParts.Month) ? "-" : "--");
        if (value.Has(DateParts.Month))
            Append(ref text, "-", value.Month);
        if (value.Has(DateParts.Day))
            Append(ref text, "-", value.Day);
        if (value.Has(DateParts.Time))
        {
            Append(ref text, value.Has(DateParts.Day) ? "T" : "", value.Hour);
            Append(ref text, ":", value.Minute);
            text.AppendLiteral(value.Second < 10 ? ":0" : ":");
            text.AppendLiteral(value.Second.ToString());
        }
        if (value.Timezone == 0)
        {
            text.AppendLiteral("Z");
        }
        else if (value.Timezone is int timezone)
        {
            Append(ref text, timezone < 0 ? "-" : "+", Math.Abs(timezone) / 60);
            Append(ref text, ":", Math.Abs(timezone) % 60);
        }
        return text.ToStringAndClear();
    }

    private static void Append(ref DefaultInterpolatedStringHandler text, string separator, int twoDigits)
    {
        text.AppendLiteral(separator);
        text.AppendFormatted(twoDigits, "D2");
    }
}
