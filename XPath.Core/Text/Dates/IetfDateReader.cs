using System.Globalization;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Text.Dates;

/// <summary>
/// Reads the dates of mail and HTTP headers, by the grammar of <c>fn:parse-ietf-date</c> (F&amp;O 4.0 §9.10.1).
/// </summary>
internal ref struct IetfDateReader(string source)
{
    private LexicalReader _reader = new(XmlCharacters.Collapse(source));

    private static DateTimeFormatInfo Names => DateTimeFormatInfo.InvariantInfo;

    /// <summary>FORG0010 if the text is not such a date.</summary>
    public XsDateTime Read()
    {
        LexicalReader start = _reader;
        ReadOnlySpan<char> word = Word();
        if (Find(word, Names.DayNames) > 0 || Find(word, Names.AbbreviatedDayNames) > 0)
        {
            _reader.Skip(',');
            Space();
        }
        else
        {
            _reader = start;
        }
        bool isDayFirst = _reader.Rest is [>= '0' and <= '9', ..];
        int first = isDayFirst ? Number(1, "a day") : Month();
        Separator();
        (int month, int day) = isDayFirst ? (Month(), first) : (first, Number(1, "a day"));
        int year = 0;
        if (isDayFirst)
        {
            Separator();
            year = Year();
        }
        Space();
        string time = Time();
        if (!isDayFirst)
        {
            Space();
            year = Year();
        }
        Require(_reader.IsAtEnd, "the end");
        string lexical = string.Create(CultureInfo.InvariantCulture, $"{year:D4}-{month:D2}-{day:D2}T{time}");
        return new DateTimeReader(lexical, DateParts.DateTime).Read(out _)
            ?? throw ErrorCode.FORG0010.Error($"{StringValues.Quote(source)} gives {lexical}, which does not exist");
    }

    /// <summary>The position from 1 of a word among names, or 0.</summary>
    private static int Find(ReadOnlySpan<char> word, string[] names)
    {
        int index = names.Length - 1;
        while (index >= 0 && (word.IsEmpty || !word.Equals(names[index], StringComparison.OrdinalIgnoreCase)))
            index--;
        return index + 1;
    }

    /// <summary>The time and the timezone in the lexical form of <c>xs:time</c>.</summary>
    private string Time()
    {
        int hour = Number(1, "an hour");
        Require(_reader.Skip(':'), "':'");
        int minute = Number(2, "two digits of minutes");
        ReadOnlySpan<char> second = _reader.Skip(':') ? _reader.Number() : "00";
        LexicalReader beforeSpace = _reader;
        _reader.Skip(' ');
        if (Timezone() is not { } timezone)
        {
            _reader = beforeSpace;
            timezone = "Z";
        }
        return string.Create(CultureInfo.InvariantCulture, $"{hour:D2}:{minute:D2}:{second}{timezone}");
    }

    private string? Timezone()
    {
        if (_reader.Rest is not ['+' or '-', ..])
            return _reader.Rest is [var next, ..] && char.IsAsciiLetter(next) ? NamedTimezone() : null;
        char sign = _reader.Take(1)[0];
        ReadOnlySpan<char> hours = _reader.Digits(), minutes = [];
        Require(hours.Length is >= 1 and <= 4, "a timezone offset");
        if (hours.Length > 2)
        {
            minutes = hours[^2..];
            hours = hours[..^2];
        }
        else if (_reader.Skip(':'))
        {
            minutes = _reader.Digits();
        }
        if (_reader.Rest is ['(', ..] or [' ', '(', ..])
        {
            _reader.Take(_reader.Rest.IndexOf('(') + 1);
            _reader.Skip(' ');
            NamedTimezone();
            _reader.Skip(' ');
            Require(_reader.Skip(')'), "')'");
        }
        return $"{sign}{hours,2}:{(minutes.IsEmpty ? "00" : minutes)}".Replace(' ', '0');
    }

    private string NamedTimezone() => Word().ToString().ToUpperInvariant() switch
    {
        "UT" or "UTC" or "GMT" => "Z",
        "EDT" => "-04:00",
        "EST" or "CDT" => "-05:00",
        "CST" or "MDT" => "-06:00",
        "MST" or "PDT" => "-07:00",
        "PST" => "-08:00",
        _ => throw Expected("a timezone name such as GMT or EST"),
    };

    private int Month() => Find(Word(), Names.AbbreviatedMonthNames) is > 0 and var month
        ? month
        : throw Expected("a month from Jan to Dec");

    private int Year()
    {
        ReadOnlySpan<char> digits = _reader.Digits();
        Require(digits.Length is 2 or 4, "a year of two or four digits");
        return int.Parse(digits, CultureInfo.InvariantCulture) + (digits.Length == 2 ? 1900 : 0);
    }

    /// <summary>A number of at most two digits.</summary>
    private int Number(int leastDigits, string what)
    {
        ReadOnlySpan<char> digits = _reader.Digits();
        Require(digits.Length >= leastDigits && digits.Length <= 2, what);
        return int.Parse(digits, CultureInfo.InvariantCulture);
    }

    private ReadOnlySpan<char> Word()
    {
        int length = 0;
        while (length < _reader.Rest.Length && char.IsAsciiLetter(_reader.Rest[length]))
            length++;
        return _reader.Take(length);
    }

    private void Space() => Require(_reader.Skip(' '), "a space");

    /// <summary>A hyphen, a space, or a hyphen with spaces. Each is tried, so the operator is not <c>||</c>.</summary>
    private void Separator() => Require(_reader.Skip(' ') | _reader.Skip('-') | _reader.Skip(' '), "a space or '-'");

    private readonly void Require(bool isPresent, string what)
    {
        if (!isPresent)
            throw Expected(what);
    }

    private readonly ProcessingException Expected(string what) => ErrorCode.FORG0010.Error(
        $"{StringValues.Quote(source)} is not an IETF date: expected {what} before "
        + (_reader.IsAtEnd ? "its end" : StringValues.Quote(_reader.Rest)));
}
