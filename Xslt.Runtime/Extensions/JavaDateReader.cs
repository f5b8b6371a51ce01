using System.Globalization;
using XPath.Core.Model.Atomic;

namespace Xslt.Runtime.Extensions;

/// <summary>Reads a date by a <see cref="JavaDatePattern"/>, for <c>date:parse-date</c>. Names are English.</summary>
internal sealed class JavaDateReader(string text)
{
    private const string Months =
        "January February March April May June July August September October November December";

    private readonly Dictionary<char, int> _fields = [];
    private int _position;
    private string _zone = "";

    private ReadOnlySpan<char> Rest => text.AsSpan(_position);

    /// <summary>
    /// The date in the form of XSD that has just the parts that were read, or null if it does not fit.
    /// </summary>
    public XsDateTime? Read(string pattern)
    {
        List<(char Character, int Width)> parts = JavaDatePattern.Split(pattern);
        for (int i = 0; i < parts.Count; i++)
        {
            // Only its width ends a number that another field follows at once.
            (char character, int width) = parts[i];
            int most = i + 1 < parts.Count && parts[i + 1].Width > 0 ? width : 9;
            if (!(width == 0 ? Take($"{character}") : ReadField(character, width, most)))
                return null;
        }
        return Rest.IsEmpty ? DateTimeReader.ReadAnyForm(Lexical() + _zone) : null;
    }

    private bool Take(string expected)
    {
        bool isThere = Rest.StartsWith(expected, StringComparison.OrdinalIgnoreCase);
        _position += isThere ? expected.Length : 0;
        return isThere;
    }

    private bool ReadField(char letter, int width, int mostDigits) => letter switch
    {
        'M' when width >= 3 => ReadName('M', Months),
        'E' => ReadName('E', "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"),
        'a' => ReadName('a', "AM PM"),
        'G' => ReadName('G', "AD BC"),
        'z' or 'Z' => ReadZone(),
        _ => ReadNumber(letter, width, mostDigits),
    };

    /// <summary>A name may be cut to three letters. The first has the number 1.</summary>
    private bool ReadName(char field, string names) => (_fields[field] =
        1 + Array.FindIndex(names.Split(' '), name => Take(name) || Take(name[..Math.Min(name.Length, 3)]))) > 0;

    /// <summary>A year of two digits is one from 1969 to 2068, as POSIX has it.</summary>
    private bool ReadNumber(char field, int width, int mostDigits)
    {
        int length = Math.Min(Rest.Length - Rest.TrimStart("0123456789").Length, mostDigits);
        if (!int.TryParse(Rest[..length], NumberStyles.None, CultureInfo.InvariantCulture, out int value))
            return false;
        _fields[field] = field == 'y' && width <= 2 && length == 2 ? value + (value < 69 ? 2000 : 1900) : value;
        _position += length;
        return true;
    }

    private bool ReadZone()
    {
        bool isUtc = Take("UTC") || Take("GMT") || Take("Z");
        string sign = Take("+") ? "+" : Take("-") ? "-" : "";
        if (sign.Length == 0 || !ReadNumber('z', 2, 2))
        {
            _zone = "Z";
            return isUtc && sign.Length == 0;
        }
        Take(":");
        _zone = $"{sign}{Digits('z')}:{(ReadNumber('Z', 2, 2) ? Digits('Z') : "00")}";
        return true;
    }

    private string Digits(char field, int width = 2) =>
        _fields.GetValueOrDefault(field).ToString($"D{width}", CultureInfo.InvariantCulture);

    private string Lexical()
    {
        string year = $"{(_fields.GetValueOrDefault('G') == 2 ? "-" : "")}{Digits('y', 4)}";
        if (_fields.TryGetValue('D', out int day) && _fields.TryGetValue('y', out int number))
            (_fields['y'], _fields['M'], _fields['d']) = DateOf(number, day);
        string date = (_fields.ContainsKey('y'), _fields.ContainsKey('M'), _fields.ContainsKey('d')) switch
        {
            (true, true, true) => $"{year}-{Digits('M')}-{Digits('d')}",
            (true, true, false) => $"{year}-{Digits('M')}",
            (true, false, _) => year,
            (false, true, true) => $"--{Digits('M')}-{Digits('d')}",
            (false, true, false) => $"--{Digits('M')}",
            (false, false, var hasDay) => hasDay ? $"---{Digits('d')}" : "",
        };

        int afternoon = _fields.GetValueOrDefault('a') == 2 ? 12 : 0;
        if (_fields.TryGetValue('h', out int hour) || _fields.TryGetValue('K', out hour))
            _fields['H'] = hour > 12 ? 99 : (hour % 12) + afternoon;
        else if (_fields.TryGetValue('k', out hour))
            _fields['H'] = hour == 24 ? 0 : hour;
        return _fields.ContainsKey('H')
            ? $"{date}{(date.Length > 0 ? "T" : "")}{Digits('H')}:{Digits('m')}:{Digits('s')}.{Digits('S', 3)}"
            : date;
    }

    /// <summary>A day beyond the year gives a month of zero, which is no date.</summary>
    private static (int Year, int Month, int Day) DateOf(int year, int dayInYear)
    {
        (long found, int month, int day) = CivilCalendar.DateOf(CivilCalendar.DayNumber(year, 1, 0) + dayInYear);
        return (year, found == year ? month : 0, day);
    }
}
