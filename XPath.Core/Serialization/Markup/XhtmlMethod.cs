using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization.Markup;

/// <summary>The xhtml output method (Serialization 4.0 §6).</summary>
internal sealed class XhtmlMethod(
    SerializationParameters parameters, Utf8Writer output, CharacterExpansion? expansion, HtmlDialect html)
    : XmlMethod(parameters, output, expansion, html)
{
    private readonly HtmlDialect _html = html;

    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
        if (!_html.NeedsUriEscaping(Current!, name, value))
        {
            base.Attribute(name, value);
            return;
        }
        StartAttribute(name);
        Output.Write(HtmlDialect.EscapeUri(value), Escapings.Attribute);
        Output.Write('"');
    }

    protected override void WriteDoctype(QName root)
    {
        if (Parameters.Text(Parameter.DoctypeSystem) is null && _html.IsHtml5Root(root) && !HasOuterText)
            WriteDoctype(root.Local, null, null);
        else
            base.WriteDoctype(root);
    }

    protected override void EndEmptyElement()
    {
        if (_html.IsVoid(Current!))
        {
            Output.Write(_html.IsHtml5 ? "/>"u8 : " />"u8);
            return;
        }
        Output.Write('>');
        WriteEndTag();
    }
}
