namespace XPath.Core.Reading;

/// <summary>Turns positions in a moving window into lines and columns, in linear time if they come in order.</summary>
internal struct LineCounter
{
    private Place _windowStart;
    private Place _last;
    private int _lastPosition;

    /// <summary>The place of a character of a whole text, or of a part that follows some whole lines.</summary>
    public static Location LocationOf(string? uri, ReadOnlySpan<char> text, int position, int linesBefore = 0) =>
        new LineCounter { _last = new Place(linesBefore, 0) }.Locate(uri, text, position);

    /// <summary>
    /// The end of a message about a text. One without an origin is a string value, whose errors are located at the
    /// call that parses it, so the message must give the place.
    /// </summary>
    public static string Describe(Source? origin, ReadOnlySpan<char> text, int position) =>
        origin is null ? Describe(LocationOf(null, text, position)) : "";

    public static string Describe(Location place) => $" (line {place.Line}, column {place.Column} of the text)";

    public Location Locate(string? uri, ReadOnlySpan<char> window, int position) =>
        PositionOf(uri, window, position).ToLocation();

    public TextPosition PositionOf(string? uri, ReadOnlySpan<char> window, int position)
    {
        MoveTo(window, position);
        return new TextPosition(uri, _last.Line + 1, _last.Column + 1);
    }

    /// <summary>Notes that the window loses this text from its start.</summary>
    public void Drop(ReadOnlySpan<char> text)
    {
        MoveTo(text, text.Length);
        (_windowStart, _lastPosition) = (_last, 0);
    }

    private void MoveTo(ReadOnlySpan<char> window, int position)
    {
        if (position < _lastPosition)
            (_last, _lastPosition) = (_windowStart, 0);
        ReadOnlySpan<char> passed = window[_lastPosition..position];
        int lineEnd = passed.LastIndexOf('\n');
        _last = lineEnd < 0
            ? _last with { Column = _last.Column + passed.Length }
            : new Place(_last.Line + passed.Count('\n'), passed.Length - lineEnd - 1);
        _lastPosition = position;
    }

    /// <summary>Both are counted from 0.</summary>
    private readonly record struct Place(int Line, int Column);
}
