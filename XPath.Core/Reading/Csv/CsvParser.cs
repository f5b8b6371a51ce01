using System.Text;

namespace XPath.Core.Reading.Csv;

/// <summary>Splits CSV into rows of fields (F&amp;O 4.0 §17.5.1 to §17.5.5).</summary>
internal sealed class CsvParser(string input, Source? origin, CsvOptions options)
{
    private readonly string _text = TextResource.NormalizeNewlines(input);
    private readonly List<string> _fields = [];
    private int _position;

    /// <summary>How many lines of the source come before the text.</summary>
    public int LinesBefore { get; init; }

    /// <summary>Whether more lines follow, so that a quoted field may yet be closed.</summary>
    public bool GoesOn { get; init; }

    /// <summary>The start of a row that the text does not finish, once it has been parsed.</summary>
    public string Unfinished { get; private set; } = "";

    /// <summary>How many lines of the source come before <see cref="Unfinished"/>.</summary>
    public int LinesDone => LinesBefore + _text.AsSpan(..^Unfinished.Length).Count('\n');

    private ReadOnlySpan<char> Rest => _text.AsSpan(_position);

    public List<string[]> Parse()
    {
        List<string[]> rows = [];
        if (options.SkipsSeparatorLine && LinesBefore == 0 && CsvSeparators.Declared(_text) is not null)
            _position = CsvSeparators.DeclarationLength;
        while (!Rest.IsEmpty)
        {
            if (options.CommentMarker is { } marker && Skip(marker))
            {
                _position += Rest.IndexOf('\n') is >= 0 and int end ? end + 1 : Rest.Length;
                continue;
            }
            int start = _position;
            if (ReadRow() is not { } row)
            {
                Unfinished = _text[start..];
                break;
            }

            if (Skip("\n") || row.Length > 0)
                rows.Add(row);
        }
        return rows;
    }

    /// <summary>Null if it goes on after the text.</summary>
    private string[]? ReadRow()
    {
        _fields.Clear();
        bool isQuoted;
        do
        {
            isQuoted = Skip(options.Quote);
            if ((isQuoted ? ReadQuoted() : ReadPlain()) is not { } field)
                return null;
            _fields.Add(field);
        }
        while (Skip(options.Separator));
        if (Rest is [not '\n', ..])
        {
            throw Error(isQuoted
                ? $"Expected {options.Separator} or the end of the row after the closing {options.Quote}"
                : $"A field that holds {options.Quote} must start with it, and have each one inside doubled");
        }
        return _fields is [""] && !isQuoted ? [] : [.. _fields];
    }

    private string ReadPlain()
    {
        int start = _position;
        while (Rest.IndexOfAny(options.Separator[0], options.Quote[0], '\n') is var stop)
        {
            _position += stop < 0 ? Rest.Length : stop;

            // Other characters beyond the BMP start with the same code unit as a mark does.
            if (stop < 0 || Rest[0] == '\n' || Rest.StartsWith(options.Separator) || Rest.StartsWith(options.Quote))
                break;
            _position++;
        }
        ReadOnlySpan<char> field = _text.AsSpan(start.._position);
        return (options.TrimsWhitespace ? XmlCharacters.Trim(field) : field).ToString();
    }

    private string? ReadQuoted()
    {
        StringBuilder? earlier = null;
        while (true)
        {
            int length = Rest.IndexOf(options.Quote);
            if (length < 0)
                return GoesOn ? null : throw Error($"The field is never closed: expected {options.Quote}");
            ReadOnlySpan<char> part = Rest[..length];
            _position += length + options.Quote.Length;
            if (!Skip(options.Quote))
                return earlier is null ? part.ToString() : earlier.Append(part).ToString();
            (earlier ??= new StringBuilder()).Append(part).Append(options.Quote);
        }
    }

    private bool Skip(string mark)
    {
        bool found = Rest.StartsWith(mark);
        _position += found ? mark.Length : 0;
        return found;
    }

    private ProcessingException Error(string message) => ErrorCode.FOCV0001.Error(
        message + LineCounter.Describe(origin, _text, _position),
        origin is null ? null : LineCounter.LocationOf(origin.Uri, _text, _position, LinesBefore));
}
