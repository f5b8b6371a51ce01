using System.Runtime.CompilerServices;
using XPath.Core.Output;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization.Markup;

/// <summary>
/// The xml output method (Serialization 4.0 §5). The xhtml and html methods are defined by how they differ from it, and
/// are derived from it in the same way.
/// </summary>
internal class XmlMethod : Receiver
{
    private readonly CharacterExpansion? _expansion;
    private readonly PrefixNormalizer? _prefixes;
    private OpenElement[] _open = new OpenElement[8];
    private ScopeChanges? _changes;
    private bool _isInStartTag;
    private int _attributes;

    public XmlMethod(
        SerializationParameters parameters, Utf8Writer output, CharacterExpansion? expansion, HtmlDialect? html)
    {
        (Parameters, Output, _expansion) = (parameters, output, expansion);
        _prefixes = html?.IsHtml5 == true ? new PrefixNormalizer() : null;
        _open[0] = new OpenElement { Scope = NamespaceScope.Empty, Declared = NamespaceScope.Empty };
        Escapings = MarkupEscapings.For(parameters, html);
    }

    /// <summary>Whether the last thing written was the XML declaration.</summary>
    public bool IsAfterDeclaration { get; private set; }

    public bool IsIndented { get; set; }

    /// <summary>What to indent by if attributes after the first go on lines of their own, and otherwise null.</summary>
    public string? AttributeIndent { get; set; }

    protected SerializationParameters Parameters { get; }

    protected Utf8Writer Output { get; }

    protected MarkupEscapings Escapings { get; init; }

    protected int Depth { get; private set; }

    protected bool HasRoot { get; private set; }

    /// <summary>Whether text other than whitespace has been written outside any element.</summary>
    protected bool HasOuterText { get; private set; }

    /// <summary>The name of the innermost open element. Null outside any.</summary>
    protected QName? Current => _open[Depth].Name;

    public override void StartDocument() => IsAfterDeclaration = Prolog.WriteDeclaration(Parameters, Output);

    public override void EndDocument()
    {
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        CloseStartTag();
        if (_prefixes is not null && scope != NamespaceScope.Empty)
            scope = _prefixes.Normalize(ref name, scope, _open[Depth].Declared);
        if (Depth == 0)
            StartOutermost(name);
        if (++Depth == _open.Length)
            Array.Resize(ref _open, 4 * Depth);
        ref OpenElement parent = ref _open[Depth - 1];
        ref OpenElement element = ref _open[Depth];
        element.Name = name;
        Output.Write("<"u8, name.Utf8, []);
        (_isInStartTag, _attributes) = (true, 0);
        NamespaceScope declared = scope == parent.Scope ? parent.Declared : Declare(scope, parent.Declared);

        // Siblings mostly have the same scope, and to compare a reference is cheaper than to store one.
        if (element.Scope != scope || element.Declared != declared)
            (element.Scope, element.Declared) = (scope, declared);
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
        StartAttribute(name);
        WriteContent(value, Escapings.Attribute);
        Output.Write('"');
    }

    public override void EndElement()
    {
        if (_isInStartTag)
        {
            _isInStartTag = false;
            EndEmptyElement();
        }
        else
        {
            WriteEndTag();
        }
        Depth--;
    }

    public override void Text(ReadOnlySpan<char> text)
    {
        StartText(text);
        WriteContent(text, Escapings.Text);
    }

    public override void UnescapedText(ReadOnlySpan<char> text)
    {
        CloseStartTag();
        IsAfterDeclaration = false;
        HasOuterText |= Depth == 0 && !XmlCharacters.IsWhitespace(text);
        Output.Write(text);
    }

    /// <summary>No character map applies in a CDATA section (§5.1.8).</summary>
    public override void CDataText(ReadOnlySpan<char> text)
    {
        StartText(text);
        CDataSections.Write(_expansion is null ? text : _expansion.Normalize(text), Escapings.Text, Output);
    }

    public override void Comment(ReadOnlySpan<char> text) => WriteLiteral("<!--"u8, null, text, "-->"u8);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        WriteLiteral("<?"u8, target.Local, data, "?>"u8);

    /// <summary>Starts a new line, for the indenter. This is not text, so no character map applies.</summary>
    public void BreakLine(int depth, string unit)
    {
        CloseStartTag();
        IsAfterDeclaration = false;
        Output.WriteLineBreak(depth, unit);
    }

    /// <summary>Comes before the first element.</summary>
    protected virtual void WriteDoctype(QName root)
    {
        if (Parameters.Text(Parameter.DoctypeSystem) is { } systemId)
            WriteDoctype(root.Lexical, Parameters.Text(Parameter.DoctypePublic), systemId);
    }

    protected void WriteDoctype(string name, string? publicId, string? systemId)
    {
        if (IsAfterDeclaration)
            Output.Write('\n');
        Prolog.WriteDoctype(name, publicId, systemId, Output);
        if (IsIndented || (publicId ?? systemId) is not null)
            Output.Write('\n');
    }

    /// <summary>Comes when the result turns out to be more than one element, and so no XML document.</summary>
    protected virtual void NoticeFragment()
    {
        if (Parameters.IsOfVersion1)
            return;
        if (Parameters.Text(Parameter.DoctypeSystem) is not null || Parameters.Flag(Parameter.Standalone) is not null)
        {
            throw ErrorCode.SEPM0004.Error(
                "With doctype-system or standalone, the result must have one outermost element and no text outside it");
        }
    }

    protected void EndWithoutTag()
    {
        CloseStartTag();
        Depth--;
    }

    /// <summary>Ends an element whose start tag is still open.</summary>
    protected virtual void EndEmptyElement() => Output.Write("/>"u8);

    protected virtual void WriteDeclarations(Span<NamespaceBinding> declarations)
    {
        foreach ((string prefix, string uri) in declarations)
        {
            WriteSpaceInTag();
            Output.Write(prefix.Length == 0 ? "xmlns"u8 : "xmlns:"u8);
            Output.Write(prefix);
            Output.Write("=\""u8);
            Output.Write(uri, Escapings.Attribute);
            Output.Write('"');
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void WriteEndTag() => Output.Write("</"u8, Current!.Utf8, ">"u8);

    /// <summary>Writes an attribute up to its opening quotation mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void StartAttribute(QName name)
    {
        if (_prefixes is not null && name.Prefix.Length > 0)
            RestorePrefix(name);
        WriteSpaceInTag();
        Output.Write([], name.Utf8, "=\""u8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void WriteSpaceInTag()
    {
        if (AttributeIndent is not null && _attributes++ > 0)
            Output.WriteLineBreak(Depth + 1, AttributeIndent);
        else
            Output.Write(' ');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void WriteContent(ReadOnlySpan<char> text, Escaping escaping) => Output.Write(text, escaping, _expansion);

    /// <summary>Writes a comment or, with a target, a processing instruction.</summary>
    protected void WriteLiteral(
        ReadOnlySpan<byte> open, string? target, ReadOnlySpan<char> text, ReadOnlySpan<byte> close)
    {
        CloseStartTag();
        IsAfterDeclaration = false;
        Output.Write(open);
        Output.Write(target);
        if (target is not null && !text.IsEmpty)
            Output.Write(' ');
        Output.Write(text, Escapings.Literal);
        Output.Write(close);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void CloseStartTag()
    {
        if (_isInStartTag)
            Output.Write('>');
        _isInStartTag = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartText(ReadOnlySpan<char> text)
    {
        CloseStartTag();
        if (Depth > 0)
            return;
        IsAfterDeclaration = false;
        if (XmlCharacters.IsWhitespace(text))
            return;
        HasOuterText = true;
        NoticeFragment();
    }

    private void StartOutermost(QName name)
    {
        if (HasRoot)
            NoticeFragment();
        else
            WriteDoctype(name);
        (HasRoot, IsAfterDeclaration) = (true, false);
    }

    /// <summary>Writes the declarations that a scope needs, and gives the namespaces that are then declared.</summary>
    private NamespaceScope Declare(NamespaceScope scope, NamespaceScope declared)
    {
        _changes ??= new ScopeChanges(
            Escapings == MarkupEscapings.Xml11 && Parameters.Flag(Parameter.UndeclarePrefixes) == true);
        Span<NamespaceBinding> declarations = _changes.Between(declared, scope, out bool isExact);
        WriteDeclarations(declarations);
        return isExact ? scope : declared.With(declarations);
    }

    /// <summary>Declares the prefix of an attribute if prefix normalization took it away.</summary>
    private void RestorePrefix(QName name)
    {
        ref NamespaceScope declared = ref _open[Depth].Declared;
        if (declared.Lookup(name.Prefix) == name.Namespace)
            return;
        WriteDeclarations([new NamespaceBinding(name.Prefix, name.Namespace)]);
        declared = declared.With(name.Prefix, name.Namespace);
    }

    private struct OpenElement
    {
        public QName? Name;
        public NamespaceScope Scope;

        /// <summary>
        /// What a parser will find in scope. It is more than the scope if a prefix was not undeclared.
        /// </summary>
        public NamespaceScope Declared;
    }
}
