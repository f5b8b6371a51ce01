namespace XPath.Core.Serialization.Markup;

/// <summary>
/// Follows the content of a <c>script</c> or <c>style</c> element as an HTML parser will (HTML §13.2.5). It may not be
/// escaped (Serialization 4.0 §7.1), so content that would move the end of the element, and thus turn text into markup
/// or markup into text, is refused.
/// </summary>
internal sealed class RawText(string element)
{
    private const string Ends = "\t\n\f\r />";

    private readonly string _endTag = $"</{element}";
    private readonly bool _isScript = element.Equals("script", StringComparison.OrdinalIgnoreCase);

    /// <summary>The last characters so far, as a tag can be split between two pieces of text.</summary>
    private string _tail = "";
    private bool _isInComment;
    private bool _isInInnerScript;

    public void Add(ReadOnlySpan<char> piece)
    {
        string text = string.Concat(_tail, piece);
        for (int i = 0; text.AsSpan(i).IndexOfAny('<', '>') is >= 0 and int distance; i += distance + 1)
            Notice(text, i + distance);
        _tail = text[Math.Max(0, text.Length - _endTag.Length)..];
    }

    public void End()
    {
        if (_isInInnerScript)
            throw Refusal("<!-- and then <script, which would hide its end tag");
    }

    /// <summary>Looks at the markup that has an angle bracket at an index, unless it was whole in the tail.</summary>
    private void Notice(string text, int index)
    {
        if (text[index] == '>')
        {
            if (index >= _tail.Length && text.AsSpan(0, index).EndsWith("--"))
                _isInComment = _isInInnerScript = false;
        }
        else if (IsTag(_endTag))
        {
            if (!_isInInnerScript)
                throw Refusal($"{_endTag}, which would end it");
            _isInInnerScript = false;
        }
        else if (_isScript)
        {
            _isInInnerScript |= _isInComment && IsTag("<script");
            _isInComment |= index + "<!--".Length > _tail.Length && text.AsSpan(index).StartsWith("<!--");
        }

        bool IsTag(string start)
        {
            int end = index + start.Length;
            return end >= _tail.Length && end < text.Length && Ends.Contains(text[end])
                && System.Text.Ascii.EqualsIgnoreCase(text.AsSpan(index..end), start);
        }
    }

    private ProcessingException Refusal(string found) => ErrorCode.SERE0014.Error(
        $"In HTML, the content of {element} cannot hold {found}. Escape the < in the language of the content, "
        + $"as {(_isScript ? @"\u003C" : @"\3C")}");
}
