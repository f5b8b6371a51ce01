using XPath.Core.Model.Atomic;
using XPath.Core.Text.Numbering;

namespace XPath.Core.Text.Dates;

/// <summary>The components <c>Z</c> and <c>z</c> of a date picture (F&amp;O 4.0 §9.9.4.6).</summary>
internal static class TimezoneFormat
{
    /// <summary>The military letters of the offsets from -12:00 to +12:00.</summary>
    private const string MilitaryLetters = "YXWVUTSRQPONZABCDEFGHIKLM";

    public static string Format(XsDateTime value, DateMarker marker, string? place)
    {
        if (value.Timezone is not int offset)
            return marker.Token == "Z" ? "J" : "";
        if (marker.Token == "Z" && offset % 60 == 0 && Math.Abs(offset / 60) <= 12)
            return MilitaryLetters[(offset / 60) + 12].ToString();
        if (marker.NameCase is { } letterCase && Places.NameOfOffset(value, place) is { } name)
            return letterCase.Apply(name);
        if (offset == 0 && marker.Modifier == 't')
            return "Z";
        (int hours, int minutes) = Math.DivRem(Math.Abs(offset), 60);
        string prefix = marker.Component == 'z' ? "GMT" : "";
        return $"{prefix}{(offset < 0 ? '-' : '+')}{Magnitude(hours, minutes, marker.Digits)}";
    }

    private static string Magnitude(int hours, int minutes, DigitPattern pattern)
    {
        if (pattern.Digits > 2 || !pattern.Grouping.IsEmpty)
            return (pattern with { Mandatory = Math.Max(pattern.Mandatory, 3) }).Format((hours * 100) + minutes);
        return minutes == 0
            ? pattern.Format(hours)
            : $"{pattern.Format(hours)}:{(pattern with { Mandatory = 2 }).Format(minutes)}";
    }
}
