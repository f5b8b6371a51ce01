using XPath.Core.Output;

namespace XPath.Core.Reading.Xml;

/// <summary>Tells a receiver where each text node is, so that an error in a stylesheet can point into one.</summary>
internal sealed class TextLocations(Receiver receiver)
{
    private PiecedLocation? _text;
    private Location? _next;
    private int _length;

    /// <summary>Notes where the next piece starts, if there is one.</summary>
    public void Mark(XmlInput input)
    {
        // Most of a stylesheet's text is indentation, which no error points into.
        int next = Scan.Space(input.Buffer, input.Position);
        bool isSpaceAlone = _text is null && input.Buffer[next] == '<'
            && input.Buffer[next + 1] is not ('!' or '?' or '\0');
        _next = isSpaceAlone ? null : input.LocationOf(input.Position);
    }

    /// <summary>Notes where the text of a CDATA section starts.</summary>
    public void MarkSection(XmlInput input) => _next = input.LocationOf(input.Position);

    public void Send(ReadOnlySpan<char> piece)
    {
        receiver.Text(piece);
        if (_next is null)
            return;
        if (_text is null)
            receiver.SetLocation(_text = new PiecedLocation(_next));
        else
            _text.Add(_length, _next);
        _length += piece.Length;
    }

    public void EndText() => (_text, _length) = (null, 0);
}
