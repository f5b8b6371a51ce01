using XPath.Core.Output;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization.Markup;

/// <summary>
/// Starts each <c>head</c> with a <c>meta</c> element that gives the encoding, and drops those that would contradict it
/// (Serialization 4.0 §6.1.18, §7.5.14).
/// </summary>
internal sealed class ContentTypeMeta(Receiver next, SerializationParameters parameters, HtmlDialect html)
    : ReceiverFilter(next)
{
    /// <summary>Where the events go, unless a <c>meta</c> element is being held.</summary>
    private readonly Receiver _output = next;
    private int _depth;
    private int _headDepth = -1;
    private QName? _pendingHead;
    private NamespaceScope _headScope = NamespaceScope.Empty;

    /// <summary>The events of a <c>meta</c> element, held until it is known whether that stays.</summary>
    private HeldEvents? _meta;
    private bool _dropsMeta;

    public override void StartElement(QName name, NamespaceScope scope)
    {
        AddMeta();
        HtmlTraits traits = html.TraitsOf(name);
        bool isChildOfHead = _depth == _headDepth;
        _depth++;
        if (isChildOfHead && traits.HasFlag(HtmlTraits.Meta))
        {
            _meta = new HeldEvents();
            (Next, _dropsMeta) = (_meta, false);
        }
        else if (_headDepth < 0 && traits.HasFlag(HtmlTraits.Head))
        {
            (_headDepth, _pendingHead, _headScope) = (_depth, name, scope);
        }
        Next.StartElement(name, scope);
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
        if (_meta is not null && _depth == _headDepth + 1)
        {
            _dropsMeta |= Is(name.Lexical, "charset")
                || (Is(name.Lexical, "http-equiv") && Is(XmlCharacters.Trim(value), "Content-Type"));
        }
        Next.Attribute(name, value);
    }

    public override void EndElement()
    {
        AddMeta().EndElement();
        if (--_depth < _headDepth)
            _headDepth = -1;
        if (_meta is null || _depth != _headDepth)
            return;
        if (!_dropsMeta)
            _meta.SendTo(_output);
        (Next, _meta) = (_output, null);
    }

    public override void Text(ReadOnlySpan<char> text) => AddMeta().Text(text);

    public override void UnescapedText(ReadOnlySpan<char> text) => AddMeta().UnescapedText(text);

    public override void CDataText(ReadOnlySpan<char> text) => AddMeta().CDataText(text);

    public override void Comment(ReadOnlySpan<char> text) => AddMeta().Comment(text);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        AddMeta().ProcessingInstruction(target, data);

    private static bool Is(ReadOnlySpan<char> text, string word) =>
        text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Adds the element if the attributes of a <c>head</c> have just ended.</summary>
    private Receiver AddMeta()
    {
        if (_pendingHead is not null)
            AddMeta(_pendingHead);
        return Next;
    }

    private void AddMeta(QName head)
    {
        _pendingHead = null;
        QName meta = head.Namespace.Length == 0 ? Names.Meta : QName.Of(head.Prefix, head.Namespace, "meta");
        Next.StartElement(meta, _headScope);
        if (html.IsHtml5 && !parameters.IsBeforeVersion4)
        {
            Next.Attribute(Names.Charset, parameters.EncodingName);
        }
        else
        {
            string mediaType = parameters.Text(Parameter.MediaType) ?? "text/html";
            Next.Attribute(Names.HttpEquiv, "Content-Type");
            Next.Attribute(Names.Content, $"{mediaType}; charset={parameters.EncodingName}");
        }
        Next.EndElement();
    }

    private static class Names
    {
        public static readonly QName Meta = QName.Of("meta");
        public static readonly QName Charset = QName.Of("charset");
        public static readonly QName HttpEquiv = QName.Of("http-equiv");
        public static readonly QName Content = QName.Of("content");
    }
}
