using XPath.Core.Output;

namespace XPath.Core.Reading.Xml;

/// <summary>Tells a receiver where each text node is, so that an error in a stylesheet can point into one.</summary>
internal sealed class TextLocations(Receiver receiver)
{
    private PiecedLocation? _text;
    private Location? _next;
    private int _length;

    /// <summary>Notes where the next piece starts, if there is one.</summary>
    public void Mark(XmlInput input) => _next = input.LocationOf(input.Position);

    public void Send(ReadOnlySpan<char> piece)
    {
        receiver.Text(piece);
        if (_text is null)
            receiver.SetLocation(_text = new PiecedLocation(_next!));
        else
            _text.Add(_length, _next!);
        _length += piece.Length;
    }

    public void EndText() => (_text, _length) = (null, 0);
}
