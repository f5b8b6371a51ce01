using XPath.Core.Serialization.Characters;

namespace XPath.Core.Serialization.Markup;

/// <summary>Canonical XML 1.1 with comments (Serialization 4.0 §5.1.1).</summary>
internal sealed class CanonicalXml : XmlMethod
{
    private readonly List<(QName Name, string Value)> _attributes = [];

    public CanonicalXml(
        SerializationParameters parameters, Utf8Writer output, CharacterExpansion? expansion, HtmlDialect? html)
        : base(parameters, output, expansion, html) => Escapings = MarkupEscapings.Canonical;

    public override void StartDocument()
    {
    }

    public override void EndDocument()
    {
        if (!HasRoot)
            NoticeFragment();
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        WriteAttributes();
        base.StartElement(name, scope);
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value) => _attributes.Add((name, value.ToString()));

    public override void EndElement()
    {
        WriteAttributes();
        CloseStartTag();
        base.EndElement();
    }

    public override void Text(ReadOnlySpan<char> text)
    {
        WriteAttributes();
        if (Depth > 0 || !XmlCharacters.IsWhitespace(text))
            base.Text(text);
    }

    public override void UnescapedText(ReadOnlySpan<char> text) => Text(text);

    public override void CDataText(ReadOnlySpan<char> text) => Text(text);

    public override void Comment(ReadOnlySpan<char> text) => WriteOnItsLine("<!--"u8, null, text, "-->"u8);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        WriteOnItsLine("<?"u8, target.Local, data, "?>"u8);

    protected override void NoticeFragment() =>
        throw ErrorCode.SERE0024.Error("Canonical XML must have one outermost element and no text outside it");

    protected override void WriteDeclarations(Span<NamespaceBinding> declarations)
    {
        foreach ((_, string uri) in declarations)
        {
            if (uri.Length > 0 && !UriReference.Parse(uri).IsAbsolute)
                throw ErrorCode.SERE0024.Error($"Canonical XML cannot have the relative namespace URI {uri}");
        }
        declarations.Sort((left, right) => Compare(left.Prefix, right.Prefix));
        base.WriteDeclarations(declarations);
    }

    private static int Compare(QName left, QName right) =>
        left.Namespace == right.Namespace ? Compare(left.Local, right.Local) : Compare(left.Namespace, right.Namespace);

    private static int Compare(string left, string right) =>
        Core.Text.Collations.Collation.Codepoint.Compare(left, right);

    /// <summary>Outside the outermost element, a line end separates a comment or an instruction from it.</summary>
    private void WriteOnItsLine(
        ReadOnlySpan<byte> open, string? target, ReadOnlySpan<char> text, ReadOnlySpan<byte> close)
    {
        WriteAttributes();
        if (Depth == 0 && HasRoot)
            Output.Write('\n');
        WriteLiteral(open, target, text, close);
        if (!HasRoot)
            Output.Write('\n');
    }

    /// <summary>They are held until the start tag ends, as they must be sorted.</summary>
    private void WriteAttributes()
    {
        _attributes.Sort((left, right) => Compare(left.Name, right.Name));
        foreach ((QName name, string value) in _attributes)
            base.Attribute(name, value);
        _attributes.Clear();
    }
}
