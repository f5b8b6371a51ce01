namespace XPath.Core.Model.Atomic;

/// <summary>Reads the trimmed lexical form of a Gregorian type (XSD 1.1 part 2 §3.3.7 to §3.3.14).</summary>
internal ref struct DateTimeReader(ReadOnlySpan<char> text, DateParts parts)
{
    private const int LongestYear = 9;

    private LexicalReader _reader = new(text);
    private int _year = XsDateTime.ReferenceYear, _month = 1, _day = 1, _hour, _minute;
    private XsDecimal _second;
    private int? _timezone;
    private bool _isYearTooLarge;

    /// <summary>The value of whichever Gregorian type a text has the form of, or null.</summary>
    public static XsDateTime? ReadAnyForm(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<DateParts> forms =
        [
            DateParts.DateTime, DateParts.Date, DateParts.Time, DateParts.Year | DateParts.Month, DateParts.Year,
            DateParts.Month | DateParts.Day, DateParts.Month, DateParts.Day,
        ];
        foreach (DateParts form in forms)
        {
            if (new DateTimeReader(XmlCharacters.Trim(text), form).Read(out _) is { } date)
                return date;
        }
        return null;
    }

    /// <summary>The value, or null with the reason.</summary>
    public XsDateTime? Read(out ErrorCode failure)
    {
        failure = ErrorCode.FORG0001;
        bool isValid = parts switch
        {
            DateParts.DateTime => ReadDate() && _reader.Skip('T') && ReadTime(),
            DateParts.Time => ReadTime(),
            _ => ReadDate(),
        };
        if (!isValid || !(_reader.IsAtEnd || ReadTimezone()) || !_reader.IsAtEnd)
            return null;
        failure = ErrorCode.FODT0001;
        if (_isYearTooLarge || (_year, _month, _day, _hour) == (XsDateTime.LargestYear, 12, 31, 24))
            return null;
        var value = new XsDateTime(parts, _year, _month, _day, _hour % 24, _minute, _second, _timezone);
        return _hour == 24 ? value.AddSeconds(CivilCalendar.SecondsPerDay) : value;
    }

    /// <summary>A hyphen stands in the place of an absent year or month that something follows.</summary>
    private bool ReadDate() => (parts.HasFlag(DateParts.Year) ? ReadYear() : _reader.Skip('-'))
        && (parts.HasFlag(DateParts.Month) ? ReadField(12, out _month) : parts == DateParts.Year || _reader.Skip('-'))
        && (!parts.HasFlag(DateParts.Day) || ReadField(CivilCalendar.DaysInMonth(_year, _month), out _day));

    private bool ReadField(int most, out int value)
    {
        value = 0;
        return _reader.Skip('-') && _reader.TwoDigits(1, most, out value);
    }

    private bool ReadYear()
    {
        int sign = _reader.Skip('-') ? -1 : 1;
        ReadOnlySpan<char> digits = _reader.Digits();
        if (digits.Length < 4 || (digits.Length > 4 && digits[0] == '0'))
            return false;

        // The last four digits of a year that is too large still tell whether it is a leap year.
        _isYearTooLarge = digits.Length > LongestYear;
        _year = sign * int.Parse(_isYearTooLarge ? digits[^4..] : digits, Invariant.Numbers);
        return true;
    }

    private bool ReadTime() => _reader.TwoDigits(0, 24, out _hour) && _reader.Skip(':')
        && _reader.TwoDigits(0, 59, out _minute) && _reader.Skip(':')
        && _reader.Number() is ([< '6', _] or [< '6', _, '.', ..]) and var digits
        && XsDecimal.TryParse(digits, out _second)
        && (_hour < 24 || (_minute == 0 && _second.Sign == 0));

    private bool ReadTimezone()
    {
        _timezone = 0;
        if (_reader.Skip('Z'))
            return true;
        int sign = _reader.Skip('+') ? 1 : _reader.Skip('-') ? -1 : 0;
        if (sign == 0 || !_reader.TwoDigits(0, 14, out int hours) || !_reader.Skip(':'))
            return false;
        bool isValid = _reader.TwoDigits(0, hours < 14 ? 59 : 0, out int minutes);
        _timezone = sign * ((hours * 60) + minutes);
        return isValid;
    }
}
