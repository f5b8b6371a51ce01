using Xslt.LanguageServer.Protocol;

namespace Xslt.LanguageServer.Text;

/// <summary>
/// A text and its lines, which end with LF, CRLF or a lone CR. The protocol and the XML parser agree on that, and both
/// count columns in UTF-16 code units.
/// </summary>
internal sealed class SourceText(string text)
{
    public string Value => text;

    private List<int> LineStarts => field ??= FindLineStarts();

    /// <summary>A position beyond the end of a line, or of the text, stands for that end.</summary>
    public int OffsetOf(Position position)
    {
        if (position.Line >= LineStarts.Count)
            return text.Length;
        int start = LineStarts[Math.Max(position.Line, 0)];
        return start + Math.Clamp(position.Character, 0, EndOfLine(start) - start);
    }

    public Position PositionOf(int offset)
    {
        int line = LineStarts.BinarySearch(offset);
        line = line < 0 ? ~line - 1 : line;
        return new Position(line, offset - LineStarts[line]);
    }

    public TextRange RangeOf(TextSpan span) => new(PositionOf(span.Start), PositionOf(span.End));

    public int EndOfLine(int offset) =>
        text.AsSpan(offset).IndexOfAny('\r', '\n') is >= 0 and var length ? offset + length : text.Length;

    public SourceText With(ContentChange change)
    {
        if (change.Range is not { } range)
            return new SourceText(change.Text);
        int start = OffsetOf(range.Start), end = Math.Max(start, OffsetOf(range.End));
        return new SourceText(string.Concat(text.AsSpan(0, start), change.Text, text.AsSpan(end)));
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (int end = EndOfLine(0); end < text.Length; end = EndOfLine(starts[^1]))
            starts.Add(end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1));
        return starts;
    }
}
