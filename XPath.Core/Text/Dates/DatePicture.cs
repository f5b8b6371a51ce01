using System.Text;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Text.Dates;

/// <summary>A picture of the date formatting functions (F&amp;O 4.0 §9.9.4). Immutable.</summary>
internal sealed class DatePicture
{
    private static readonly BoundedCache<DatePicture> Pictures = new(picture => new(picture));

    private readonly List<(string Literal, DateMarker Marker)> _parts = [];
    private readonly string _ending;
    private readonly bool _hasDay;
    private readonly bool _hasNames;

    private DatePicture(string picture)
    {
        var literal = new StringBuilder();
        for (int i = 0; i < picture.Length; i++)
        {
            if (picture[i] is not ('[' or ']'))
            {
                literal.Append(picture[i]);
            }
            else if (picture.AsSpan(i + 1).StartsWith(picture[i]))
            {
                literal.Append(picture[i++]);
            }
            else if (picture[i] == '[' && picture.IndexOf(']', i) is >= 0 and var end)
            {
                _parts.Add((literal.ToString(), new DateMarker(picture[(i + 1)..end])));
                literal.Clear();
                i = end;
            }
            else
            {
                throw ErrorCode.FOFD1340.Error(
                    $"The picture {StringValues.Quote(picture)} has an unmatched '{picture[i]}'; write it twice");
            }
        }
        _ending = literal.ToString();
        _hasDay = _parts.Exists(part => part.Marker.Component == 'D');
        _hasNames = _parts.Exists(part => part.Marker.NameCase is not null);
    }

    /// <summary>FOFD1340 if the picture is invalid.</summary>
    public static DatePicture Parse(string picture) => Pictures[picture];

    /// <summary>Null stands for English, the Gregorian calendar and no place.</summary>
    public string Format(XsDateTime value, string? language, QName? calendar, string? place)
    {
        var components = new DateComponents(value, language, calendar, place, _hasNames);
        var output = default(TextBuffer);
        output.Append(components.FallbackNotice);
        foreach ((string literal, DateMarker marker) in _parts)
        {
            if (!value.Has(marker.Needs))
                throw ErrorCode.FOFD1350.Error($"The picture asks for {marker}, which {value.ToItem()} does not have");
            output.Append(literal);
            output.Append(components.Format(marker, _hasDay));
        }
        output.Append(_ending);
        return output.Finish();
    }
}
