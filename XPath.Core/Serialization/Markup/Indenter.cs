using XPath.Core.Output;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Serialization.Markup;

/// <summary>
/// Indents (Serialization 4.0 §5.1.4, §7.5.3). A line is broken only between two tags, in place of any whitespace
/// there. In XML, indentation stops for the rest of an element once it has text. In HTML, no line is broken beside an
/// inline element. Whitespace, comments and instructions wait until the next event shows whether they are beside text.
/// </summary>
internal sealed class Indenter : Receiver
{
    private const int Nowhere = int.MaxValue;

    private readonly XmlMethod _next;
    private readonly HtmlDialect? _html;
    private readonly string _unit;
    private readonly QName[] _suppressed;
    private readonly bool _endsLastLine;
    private readonly Stack<bool>? _isInline;
    private TextBuffer _space;

    /// <summary>The comments and instructions that wait, with the whitespace between them and without.</summary>
    private HeldEvents? _held;
    private HeldEvents? _heldWithoutSpace;
    private Previous _previous;
    private int _depth;

    /// <summary>The depth of the outermost open element in which whitespace is left alone.</summary>
    private int _preservedFrom = Nowhere;

    public Indenter(XmlMethod next, SerializationParameters parameters, HtmlDialect? html)
    {
        (_next, _html, _unit, _endsLastLine) = (next, html, parameters.IndentUnit, parameters.IsOfXslt);
        _suppressed = parameters.Names(Parameter.SuppressIndentation);
        _isInline = html is null ? null : new Stack<bool>();
        next.IsIndented = true;
        if (parameters.Flag(Parameter.IndentAttributes) == true)
            next.AttributeIndent = _unit;
    }

    private enum Previous
    {
        Nothing,
        StartTag,
        EndTag,

        /// <summary>Text, or a tag of an inline element.</summary>
        Text,
    }

    private bool MayBreak => _depth < _preservedFrom && _previous != Previous.Text;

    public override void StartDocument() => _next.StartDocument();

    public override void EndDocument()
    {
        bool breaks = MayBreak && _previous == Previous.EndTag;
        Settle(breaks);
        if (breaks && _endsLastLine)
            BreakLine();
        _space.Release();
        _next.EndDocument();
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        HtmlTraits traits = _html?.TraitsOf(name) ?? HtmlTraits.None;
        bool isInline = traits == HtmlTraits.None
            ? _html?.IsInlineIsland(name) == true
            : traits.HasFlag(HtmlTraits.Inline);
        bool breaks = MayBreak && !isInline;
        Settle(breaks);
        if (breaks)
            BreakLine();
        _next.StartElement(name, scope);
        _isInline?.Push(isInline);
        _previous = isInline ? Previous.Text : Previous.StartTag;
        _depth++;
        if (traits.HasFlag(HtmlTraits.Formatted) || (_suppressed.Length > 0 && IsSuppressed(name)))
            Preserve();
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
        if (name.Fingerprint == XmlNames.Space.Fingerprint && XmlCharacters.Trim(value) is "preserve")
            Preserve();
        _next.Attribute(name, value);
    }

    /// <summary>Whitespace is significant where a schema says that content is mixed.</summary>
    public override void SetAnnotation(Annotation annotation)
    {
        if (_html is null && annotation.Type is { Variety: Variety.Mixed, Base: not null })
            Preserve();
    }

    public override void EndElement()
    {
        bool isInline = _isInline?.Pop() == true;
        bool breaks = MayBreak && _previous == Previous.EndTag && !isInline;
        Settle(breaks);
        if (_depth-- == _preservedFrom)
            _preservedFrom = Nowhere;
        if (breaks)
            BreakLine();
        _next.EndElement();
        _previous = isInline ? Previous.Text : Previous.EndTag;
    }

    public override void Text(ReadOnlySpan<char> text)
    {
        if (!MayBreak || !XmlCharacters.IsWhitespace(text))
            StartText().Text(text);
        else if (_held is not null)
            _held.Text(text);
        else
            _space.Append(text);
    }

    public override void UnescapedText(ReadOnlySpan<char> text) => StartText().UnescapedText(text);

    public override void CDataText(ReadOnlySpan<char> text) => StartText().CDataText(text);

    public override void Comment(ReadOnlySpan<char> text)
    {
        Hold().Comment(text);
        _heldWithoutSpace?.Comment(text);
    }

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data)
    {
        Hold().ProcessingInstruction(target, data);
        _heldWithoutSpace?.ProcessingInstruction(target, data);
    }

    private void Preserve() => _preservedFrom = Math.Min(_preservedFrom, _depth);

    private bool IsSuppressed(QName name)
    {
        foreach (QName listed in _suppressed)
        {
            if (_html?.Matches(listed, name) ?? listed == name)
                return true;
        }
        return false;
    }

    private XmlMethod StartText()
    {
        Settle(breaks: false);
        _previous = Previous.Text;
        if (_html is null)
            Preserve();
        return _next;
    }

    /// <summary>Where a comment or an instruction goes for now.</summary>
    private Receiver Hold()
    {
        if (MayBreak && _held is null)
            (_held, _heldWithoutSpace) = (new HeldEvents(), new HeldEvents());
        return _held ?? (Receiver)_next;
    }

    /// <summary>Writes what has been held: on lines of its own, or else just as it came.</summary>
    private void Settle(bool breaks)
    {
        if (_space.Length > 0 && !breaks)
            _next.Text(_space.Text);
        _space.Length = 0;
        if (_held is null)
            return;
        if (breaks)
            _heldWithoutSpace!.SendTo(_next, BreakLine);
        else
            _held.SendTo(_next);
        (_held, _heldWithoutSpace) = (null, null);
    }

    private void BreakLine()
    {
        if (_previous != Previous.Nothing || _next.IsAfterDeclaration)
            _next.BreakLine(_depth, _unit);
        if (_previous == Previous.Nothing)
            _previous = Previous.StartTag;
    }
}
