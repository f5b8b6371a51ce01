namespace XPath.Core.Text.Regexes;

/// <summary>Turns offsets into character positions, counting only from the offset that was last asked about.</summary>
internal sealed class PositionCounter(string text)
{
    private int _offset;
    private int _position = 1;

    /// <summary>The position, from 1 and in code points, of the character at an offset in code units.</summary>
    public int At(int offset)
    {
        for (; _offset < offset; _offset++)
            _position += char.IsLowSurrogate(text[_offset]) ? 0 : 1;
        for (; _offset > offset; _offset--)
            _position -= char.IsLowSurrogate(text[_offset - 1]) ? 0 : 1;
        return _position;
    }
}
