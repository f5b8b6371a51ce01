using System.Globalization;
using System.Runtime.CompilerServices;

namespace XPath.Core.Model.Atomic;

/// <summary>The lexical forms of the Gregorian types (XSD 1.1 part 2 §3.3.7 to §3.3.14).</summary>
internal static class DateTimeText
{
    private const int LongestYear = 9;

    /// <summary>The value, or null with the reason. The text must be trimmed.</summary>
    public static XsDateTime? Parse(ReadOnlySpan<char> text, DateParts parts, out ErrorCode failure)
    {
        failure = ErrorCode.FORG0001;
        var reader = new LexicalReader(text);
        int year = XsDateTime.ReferenceYear, month = 1, day = 1, hour = 0, minute = 0;
        XsDecimal second = 0;
        bool isTooLarge = false;
        bool isValid = (parts == DateParts.Time || ReadDate(ref reader, parts, ref year, ref month, ref day, ref isTooLarge))
            && (parts != DateParts.DateTime || reader.Skip('T'))
            && (!parts.HasFlag(DateParts.Time) || ReadTime(ref reader, ref hour, ref minute, ref second));
        if (!isValid || !ReadTimezone(ref reader, out int? timezone) || !reader.IsAtEnd)
            return null;
        failure = ErrorCode.FODT0001;
        if (isTooLarge || (hour == 24 && (year, month, day) == (XsDateTime.LargestYear, 12, 31)))
            return null;
        var value = new XsDateTime(parts, year, month, day, hour % 24, minute, second, timezone);
        return hour == 24 ? value.AddSeconds(CivilCalendar.SecondsPerDay) : value;
    }

    public static string Format(XsDateTime value)
    {
        var text = new DefaultInterpolatedStringHandler(0, 0, CultureInfo.InvariantCulture, stackalloc char[64]);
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

    private static bool ReadDate(
        ref LexicalReader reader, DateParts parts, ref int year, ref int month, ref int day, ref bool isTooLarge)
    {
        bool hasHyphen = reader.Skip('-');
        if (parts.HasFlag(DateParts.Year))
        {
            ReadOnlySpan<char> digits = reader.Digits();
            if (digits.Length < 4 || (digits.Length > 4 && digits[0] == '0'))
                return false;

            // The last four digits of a year that is too large still tell whether it is a leap year.
            isTooLarge = digits.Length > LongestYear;
            year = int.Parse(isTooLarge ? digits[^4..] : digits, CultureInfo.InvariantCulture) * (hasHyphen ? -1 : 1);
        }
        else if (!hasHyphen || (!parts.HasFlag(DateParts.Month) && !reader.Skip('-')))
        {
            return false;
        }
        return (!parts.HasFlag(DateParts.Month) || (reader.Skip('-') && reader.TwoDigits(1, 12, out month)))
            && (!parts.HasFlag(DateParts.Day)
                || (reader.Skip('-') && reader.TwoDigits(1, CivilCalendar.DaysInMonth(year, month), out day)));
    }

    private static bool ReadTime(ref LexicalReader reader, ref int hour, ref int minute, ref XsDecimal second) =>
        reader.TwoDigits(0, 24, out hour) && reader.Skip(':') && reader.TwoDigits(0, 59, out minute) && reader.Skip(':')
        && reader.Number() is ([< '6', not '.'] or [< '6', _, '.', ..]) and var digits
        && XsDecimal.TryParse(digits, out second)
        && (hour < 24 || (minute == 0 && second.Sign == 0));

    private static bool ReadTimezone(ref LexicalReader reader, out int? timezone)
    {
        timezone = reader.IsAtEnd ? null : 0;
        if (reader.IsAtEnd || reader.Skip('Z'))
            return true;
        int sign = reader.Skip('+') ? 1 : reader.Skip('-') ? -1 : 0;
        if (sign == 0 || !reader.TwoDigits(0, 14, out int hours) || !reader.Skip(':'))
            return false;
        bool isValid = reader.TwoDigits(0, hours < 14 ? 59 : 0, out int minutes);
        timezone = sign * ((hours * 60) + minutes);
        return isValid;
    }
}
