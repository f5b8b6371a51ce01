using XPath.Core.Output;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization.Markup;

/// <summary>The html output method (Serialization 4.0 §7).</summary>
internal sealed class HtmlMethod(
    SerializationParameters parameters, Utf8Writer output, CharacterExpansion? expansion, HtmlDialect html)
    : XmlMethod(parameters, output, expansion, html)
{
    private readonly HtmlDialect _html = html;

    /// <summary>The depth of the outermost open <c>script</c> or <c>style</c> element, or 0.</summary>
    private int _rawDepth;

    /// <summary>Watches the content of that element, unless a character map may be what escapes it.</summary>
    private RawText? _rawText;

    private bool IsInIsland => Depth > 0 && _html.TraitsOf(Current!) == HtmlTraits.None;

    public override void StartDocument()
    {
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        base.StartElement(name, scope);
        if (_rawDepth > 0 || !_html.TraitsOf(name).HasFlag(HtmlTraits.Raw))
            return;
        _rawDepth = Depth;
        bool isMapped = Parameters.CharacterMap is { } map && (map.ContainsKey('<') || map.ContainsKey('/'));
        _rawText = isMapped ? null : new RawText(name.Local);
    }

    /// <summary>A boolean attribute is written as its name alone, and a URI is percent-encoded (§7.2).</summary>
    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
        if (value.Equals(name.Lexical, StringComparison.OrdinalIgnoreCase) && name.Namespace.Length == 0
            && HtmlVocabulary.IsBoolean(name) && !IsInIsland)
        {
            WriteSpaceInTag();
            Output.Write(name.Utf8.Bytes);
            return;
        }
        StartAttribute(name);
        if (_rawDepth > 0 && Depth > _rawDepth)
            WriteRaw(value);
        else if (_html.NeedsUriEscaping(Current!, name, value))
            Output.Write(HtmlDialect.EscapeUri(value), Escapings.Attribute);
        else
            WriteContent(value, Escapings.Attribute);
        Output.Write('"');
    }

    public override void EndElement()
    {
        if (Depth == _rawDepth)
        {
            _rawText?.End();
            (_rawDepth, _rawText) = (0, null);
        }
        // A browser would take </br> for another <br>, and no other void element has an end tag either.
        if (_html.IsVoid(Current!))
            EndWithoutTag();
        else
            base.EndElement();
    }

    public override void Text(ReadOnlySpan<char> text)
    {
        if (_rawDepth == 0)
        {
            base.Text(text);
            return;
        }
        CloseStartTag();
        WriteRaw(text);
    }

    /// <summary>To an HTML parser, <c>&lt;!--&gt;</c> and <c>&lt;!---&gt;</c> are whole comments.</summary>
    public override void Comment(ReadOnlySpan<char> text)
    {
        if (text is ['>', ..] or ['-', '>', ..])
            text = $" {text}";
        _rawText?.Add($"<!--{text}-->");
        base.Comment(text);
    }

    /// <summary>Only an XML island can have a CDATA section (§7.5.7).</summary>
    public override void CDataText(ReadOnlySpan<char> text)
    {
        if (IsInIsland)
            base.CDataText(text);
        else
            Text(text);
    }

    /// <summary>HTML5 has no instructions, and its parser reads one as a comment (§7.4).</summary>
    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data)
    {
        if (_html.IsHtml5 && !Parameters.IsBeforeVersion4)
            Comment(MarkupContent.OfComment($"?{target.Local}{(data.IsEmpty ? "" : " ")}{data}?"));
        else if (!data.Contains('>') || Parameters.IsOfVersion1)
            WriteLiteral("<?"u8, target.Local, data, ">"u8);
        else
            throw ErrorCode.SERE0015.Error($"In HTML, the processing instruction {target} cannot hold >");
    }

    /// <summary>Unlike in XML, a public identifier needs no system identifier, and HTML5 neither (§7.5.8).</summary>
    protected override void WriteDoctype(QName root)
    {
        string? publicId = Parameters.Text(Parameter.DoctypePublic);
        string? systemId = Parameters.Text(Parameter.DoctypeSystem);
        if (publicId is not null || systemId is not null || (_html.IsHtml5Root(root) && !HasOuterText))
            WriteDoctype("html", publicId, systemId);
    }

    protected override void NoticeFragment()
    {
    }

    protected override void EndEmptyElement()
    {
        if (IsInIsland)
        {
            base.EndEmptyElement();
            return;
        }
        Output.Write('>');
        WriteEndTag();
    }

    private void WriteRaw(ReadOnlySpan<char> text)
    {
        _rawText?.Add(text);
        WriteContent(text, Escapings.Literal);
    }
}
