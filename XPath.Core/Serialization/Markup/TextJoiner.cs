using XPath.Core.Output;

namespace XPath.Core.Serialization.Markup;

/// <summary>
/// Sends each text node in one piece, as normalization and CDATA sections need, and marks the text of the
/// <c>cdata-section-elements</c> (Serialization 4.0 §5.1.8).
/// </summary>
internal sealed class TextJoiner(Receiver next, QName[] cdataElements) : ReceiverFilter(next)
{
    private readonly Stack<bool> _wasCData = new();
    private bool _isCData;
    private TextBuffer _text;

    public override void EndDocument()
    {
        EndText().EndDocument();
        _text.Release();
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        EndText().StartElement(name, scope);
        _wasCData.Push(_isCData);
        _isCData = cdataElements.Contains(name);
    }

    public override void EndElement()
    {
        EndText().EndElement();
        _isCData = _wasCData.Pop();
    }

    public override void Text(ReadOnlySpan<char> text) => _text.Append(text);

    public override void UnescapedText(ReadOnlySpan<char> text) => EndText().UnescapedText(text);

    public override void CDataText(ReadOnlySpan<char> text)
    {
        if (_isCData)
            Text(text);
        else
            EndText().CDataText(text);
    }

    public override void Comment(ReadOnlySpan<char> text) => EndText().Comment(text);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        EndText().ProcessingInstruction(target, data);

    private Receiver EndText()
    {
        if (_text.Length > 0 && _isCData)
            Next.CDataText(_text.Text);
        else if (_text.Length > 0)
            Next.Text(_text.Text);
        _text.Length = 0;
        return Next;
    }
}
