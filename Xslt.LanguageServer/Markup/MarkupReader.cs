using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Markup;

/// <summary>
/// Finds the elements in any text. The XML parser stops at the first fault, and text that is being typed nearly always
/// has one. This reader judges nothing: it guesses what was meant, and notes the repair.
/// </summary>
internal sealed class MarkupReader
{
    /// <summary>Deeper elements are taken to be empty, so that no walk to the root is long.</summary>
    private const int MostDepth = 1000;

    private readonly MarkupDocument _document;
    private readonly string _text;
    private readonly List<MarkupElement> _open = [];
    private TextSpan? _comment;
    private int _at;

    private MarkupReader(SourceText text) => (_document, _text) = (new MarkupDocument(text), text.Value);

    public static MarkupDocument Read(SourceText text)
    {
        var reader = new MarkupReader(text);
        while (reader._at < text.Value.Length)
            reader.ReadNext();
        reader.CloseDownTo(0, text.Value.Length);
        return reader._document;
    }

    private void ReadNext()
    {
        ReadOnlySpan<char> rest = _text.AsSpan(_at);
        if (rest[0] != '<')
            ReadText();
        else if (rest.StartsWith("<!--"))
            _comment = ReadSection("<!--", "-->");
        else if (rest.StartsWith("<![CDATA["))
            NoteText(ReadSection("<![CDATA[", "]]>"), isCData: true);
        else if (rest.StartsWith("<?"))
            ReadSection("<?", "?>");
        else if (rest.StartsWith("<!DOCTYPE"))
            SkipDocumentType();
        else if (rest.StartsWith("</"))
            ReadEndTag();
        else
            ReadStartTag();
    }

    private void ReadText()
    {
        var span = new TextSpan(_at, _text.IndexOf('<', _at) is >= 0 and var end ? end : _text.Length);
        StartTagReader.Escape(_document, span);
        NoteText(span, isCData: false);
        _at = span.End;
    }

    private void NoteText(TextSpan span, bool isCData)
    {
        if (_open is [.., var parent] && (_text.AsSpan(span.Start..span.End).Contains('{') || parent.Is("select")))
            _document.Texts.Add(new MarkupText(span, isCData));
    }

    /// <summary>Gives the content. A section that is never closed is taken to end with its line.</summary>
    private TextSpan ReadSection(string opening, string closing)
    {
        int start = _at, end = _text.IndexOf(closing, start + opening.Length, StringComparison.Ordinal);
        _at = end < 0 ? _document.Text.EndOfLine(start) : end + closing.Length;
        if (end < 0)
            _document.Repairs.Remove(start, _at);
        _document.Sections.Add(new TextSpan(start, _at));
        return new TextSpan(start + opening.Length, end < 0 ? _at : end);
    }

    private void SkipDocumentType()
    {
        int start = _at;
        for (int depth = 0; _at < _text.Length && (_text[_at] != '>' || depth > 0);)
        {
            char c = _text[_at];
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (_text.AsSpan(_at).StartsWith("<!--"))
                ReadSection("<!--", "-->");
            else
                _at = (c is '"' or '\'' ? Math.Max(_text.IndexOf(c, _at + 1), _at) : _at) + 1;
        }
        _at = Math.Min(_at + 1, _text.Length);
        _document.Sections.Add(new TextSpan(start, _at));
    }

    private void ReadStartTag()
    {
        MarkupElement? parent = _open.LastOrDefault();
        var element = new MarkupElement(StartTagReader.NameAt(_text, _at + 1), _at) { Comment = _comment };
        bool isEmpty = new StartTagReader(_document, element).Read();
        element.Scope = element.Attributes
            .Where(attribute => attribute.DeclaresNamespace)
            .Aggregate(
                parent?.Scope ?? NamespaceScope.Empty,
                (scope, binding) => scope.With(binding.Name["xmlns".Length..].TrimStart(':'), binding.Value.Text));
        (element.Parent, element.End, _at, _comment) = (parent, element.TagEnd, element.TagEnd, null);
        parent?.Children.Add(element);
        _document.Elements.Add(element);
        if (!isEmpty && _open.Count < MostDepth)
            _open.Add(element);
    }

    private void ReadEndTag()
    {
        string name = StartTagReader.NameAt(_text, _at + 2);
        int start = _at, nameEnd = _at + 2 + name.Length;
        bool isFinished = _text.AsSpan(nameEnd).TrimStart().StartsWith('>');
        (_at, _comment) = (isFinished ? _text.IndexOf('>', nameEnd) + 1 : nameEnd, null);
        int depth = _open.FindLastIndex(element => element.Name == name);
        if (depth < 0)
        {
            _document.Repairs.Remove(start, _at);
            return;
        }
        CloseDownTo(depth + 1, start);
        if (!isFinished)
            _document.Repairs.Insert(_at, ">");
        _open[depth].End = _at;
        _open.RemoveAt(depth);
    }

    /// <summary>
    /// Closes elements that have no end tag. Each ends before its first child that is on a later line and is indented
    /// no further than it is, and hands the rest to its parent.
    /// </summary>
    private void CloseDownTo(int depth, int offset)
    {
        for (; _open.Count > depth; _open.RemoveAt(_open.Count - 1))
        {
            MarkupElement element = _open[^1];
            int indent = _document.Text.PositionOf(element.Start).Character;
            int first = element.Parent is null
                ? -1
                : element.Children.FindIndex(child => _document.Text.PositionOf(child.Start).Character <= indent);
            (element.End, element.LacksEndTag) = (first < 0 ? offset : element.Children[first].Start, true);
            _document.Repairs.Insert(element.End, $"</{element.Name}>");
            if (first < 0)
                continue;
            List<MarkupElement> later = element.Children[first..];
            element.Children.RemoveRange(first, later.Count);
            later.ForEach(child => child.Parent = element.Parent);
            element.Parent!.Children.AddRange(later);
        }
    }
}
