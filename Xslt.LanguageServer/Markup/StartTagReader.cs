using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Markup;

/// <summary>Reads the attributes of a start tag that may be half-written, and notes the repairs.</summary>
internal sealed class StartTagReader(MarkupDocument document, MarkupElement element)
{
    private readonly string _text = document.Text.Value;
    private readonly Repairs _repairs = document.Repairs;
    private int _at = element.NameSpan.End;

    private char Current => _at < _text.Length ? _text[_at] : '<';

    /// <summary>The name that starts at an offset, which may be empty or end in a colon.</summary>
    public static string NameAt(string text, int start)
    {
        int end = start + XmlCharacters.NCNameLength(text.AsSpan(start));
        if (end > start && text.AsSpan(end).StartsWith(':'))
            end += 1 + XmlCharacters.NCNameLength(text.AsSpan(end + 1));
        return text[start..end];
    }

    /// <summary>Repairs each "&lt;", and each "&amp;" that starts no reference.</summary>
    public static void Escape(MarkupDocument document, TextSpan span)
    {
        ReadOnlySpan<char> text = document.Text.Value.AsSpan(0, span.End);
        for (int at = span.Start; text[at..].IndexOfAny('&', '<') is >= 0 and var skipped; at++)
        {
            at += skipped;
            if (DecodedText.ReferenceLength(text[at..]) == 0)
                document.Repairs.Replace(at, at + 1, text[at] == '<' ? "&lt;" : "&amp;");
        }
    }

    /// <summary>True if the element is empty. So is one that has no whole name yet, which the repair removes.</summary>
    public bool Read()
    {
        if (element.Name is "" or [.., ':'])
        {
            element.TagEnd = _at;
            _repairs.Remove(element.Start, _at);
            return true;
        }
        for (SkipWhitespace(); Current is not ('<' or '>' or '/'); SkipWhitespace())
            ReadAttribute();
        bool isEmpty = Current == '/';
        _at += isEmpty ? 1 : 0;
        element.IsTagFinished = Current == '>';
        element.TagEnd = element.IsTagFinished ? _at + 1 : _at;
        if (!element.IsTagFinished)
            _repairs.Insert(_at, ">");
        return isEmpty;
    }

    private void SkipWhitespace()
    {
        while (XmlCharacters.IsWhitespace(Current))
            _at++;
    }

    private void ReadAttribute()
    {
        string name = NameAt(_text, _at);
        var nameSpan = new TextSpan(_at, _at + Math.Max(name.Length, 1));
        _at = nameSpan.End;
        SkipWhitespace();
        bool hasSign = name.Length > 0 && Current == '=';
        _at += hasSign ? 1 : 0;
        SkipWhitespace();
        if (!hasSign || Current is not ('"' or '\''))
        {
            _repairs.Replace(nameSpan.Start, _at, " ");
            return;
        }
        char quote = Current;
        var value = new TextSpan(_at + 1, EndOfValue(_at + 1, quote));
        _at = value.End;
        bool isClosed = Current == quote;
        _at += isClosed ? 1 : 0;
        if (name[^1] == ':' || element.Find(name) is not null)
        {
            _repairs.Remove(nameSpan.Start, _at);
            return;
        }
        if (!XmlCharacters.IsWhitespace(_text[nameSpan.Start - 1]))
            _repairs.Insert(nameSpan.Start, " ");
        Escape(document, value);
        if (!isClosed)
            _repairs.Insert(_at, $"{quote}");
        element.Attributes.Add(new MarkupAttribute(name, nameSpan, new DecodedText(_text, value)));
    }

    /// <summary>
    /// A value that runs into another tag lacks its closing mark. It then ends with its last line that is not blank, or
    /// before the "&gt;" or "/&gt;" that ends that line.
    /// </summary>
    private int EndOfValue(int start, char quote)
    {
        int end = start;
        while (end < _text.Length && _text[end] != quote && !StartsTag(end))
            end++;
        if (end < _text.Length && _text[end] == quote)
            return end;
        ReadOnlySpan<char> written = _text.AsSpan(start..end).TrimEnd();
        int closing = written.EndsWith("/>") ? 2 : written.EndsWith('>') ? 1 : 0;
        int last = start + written.Length;
        return closing > 0 ? last - closing : Math.Min(end, document.Text.EndOfLine(last));
    }

    private bool StartsTag(int offset) => _text[offset] == '<' && offset + 1 < _text.Length
        && (_text[offset + 1] is '/' or '!' or '?' || XmlCharacters.IsNameStart(_text[offset + 1]));
}
