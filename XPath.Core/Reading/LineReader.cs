namespace XPath.Core.Reading;

/// <summary>Reads a text in pieces that are whole lines, with the decoding of <see cref="TextResource"/>.</summary>
internal sealed class LineReader : IDisposable
{
    private readonly TextDecoder _decoder;
    private readonly string? _uri;
    private readonly bool _allowsAnyCharacter;
    private readonly ErrorCode _undecodable;
    private char[] _buffer = new char[16 * 1024];
    private int _length;
    private int _linesRead;

    public LineReader(Source source, TextOptions options)
    {
        (_decoder, _uri) = (source.Open(ErrorCode.FODC0002), source.Uri);
        _allowsAnyCharacter = options.AllowsAnyCharacter;
        try
        {
            options = TextResource.OptionsFor(source, _decoder, options);
            _undecodable = TextResource.ChooseEncoding(_decoder, _uri, options);
        }
        catch
        {
            _decoder.Dispose();
            throw;
        }
    }

    /// <summary>Whether a carriage return ends a line even if no line feed follows it.</summary>
    public bool EndsAtReturn { get; init; }

    /// <summary>One or more lines with their ends, which only the very last may lack. Empty at the end.</summary>
    /// <param name="least">How many characters are wanted, if there are as many.</param>
    public string Next(int least = 1)
    {
        int end = 0;
        while (end < least)
        {
            if (_buffer.Length - _length < 2)
                Array.Resize(ref _buffer, Capacity.Reserve(Capacity.Grow(_length, _length + 2L), sizeof(char)));
            int from = Math.Max(_length - 1, 0), count = _decoder.Read(_buffer.AsSpan(_length));
            if (count == 0)
                return Take(_decoder.Fault is null ? _length : end > 0 ? end : throw Undecodable());
            _length += count;
            end = LastLineEnd(from) is >= 0 and var last ? last + 1 : end;
        }

        return Take(end);
    }

    public void Dispose() => _decoder.Dispose();

    /// <summary>A carriage return at the very end may yet be followed by a line feed.</summary>
    private int LastLineEnd(int from)
    {
        ReadOnlySpan<char> fresh = _buffer.AsSpan(from.._length);
        fresh = fresh.EndsWith('\r') ? fresh[..^1] : fresh;
        int last = EndsAtReturn ? fresh.LastIndexOfAny('\n', '\r') : fresh.LastIndexOf('\n');
        return last < 0 ? last : from + last;
    }

    private string Take(int count)
    {
        string lines = new(_buffer, 0, count);
        _buffer.AsSpan(count.._length).CopyTo(_buffer);
        _length -= count;
        if (!_allowsAnyCharacter)
            TextResource.Permitted(lines, _uri, replaces: false, _linesRead);
        _linesRead += lines.AsSpan().Count('\n');
        return lines;
    }

    private ProcessingException Undecodable() =>
        _undecodable.Error(_decoder.Fault!, _decoder.Cause, LineCounter.LocationOf(_uri, _buffer, _length, _linesRead));
}
