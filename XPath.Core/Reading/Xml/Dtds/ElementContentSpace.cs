using System.Text;
using XPath.Core.Output;

namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>
/// Drops the text nodes that are all whitespace where the DTD allows only elements (XDM 4.0 §7). Whitespace is held
/// back until the text node ends, as a document that is not valid may yet have other text in it.
/// </summary>
internal sealed class ElementContentSpace(Receiver receiver)
{
    private readonly StringBuilder _held = new();
    private bool _hasOtherText;

    public void Send(ReadOnlySpan<char> text)
    {
        if (!_hasOtherText && XmlCharacters.IsWhitespace(text))
        {
            _held.Append(text);
            return;
        }
        if (!_hasOtherText && _held.Length > 0)
            receiver.Text(_held.ToString());
        _hasOtherText = true;
        receiver.Text(text);
    }

    public void EndText()
    {
        _held.Clear();
        _hasOtherText = false;
    }
}
