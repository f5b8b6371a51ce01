using XPath.Core.Output;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization.Markup;

/// <summary>Puts together the stages that the parameters call for, so that an unused one costs nothing.</summary>
internal static class MarkupPipeline
{
    /// <summary>The receiver for the method xml, xhtml, html or text, or with no method one that chooses.</summary>
    public static Receiver Create(string? method, SerializationParameters parameters, Utf8Writer output)
    {
        if (method is null)
            return new MethodChooser(parameters, output);
        var expansion = CharacterExpansion.Of(parameters);
        if (method == "text")
            return JoinText(new TextMethod(output, expansion), [], expansion);

        HtmlDialect? html = method is "html" or "xhtml" ? new(method == "xhtml", parameters) : null;
        bool isCanonical = method != "html" && parameters.Flag(Parameter.Canonical) == true;
        bool indents = !isCanonical && (parameters.Flag(Parameter.Indent) ?? (html is not null && parameters.IsOfXslt));
        XmlMethod writer = method switch
        {
            "xml" or "xhtml" when isCanonical => new CanonicalXml(parameters, output, expansion, html),
            "xml" => new XmlMethod(parameters, output, expansion, null),
            "xhtml" => new XhtmlMethod(parameters, output, expansion, html!),
            "html" => new HtmlMethod(parameters, output, expansion, html!),
            _ => throw ErrorCode.SEPM0016.Error($"The output method {method} is not supported"),
        };
        Receiver first = indents ? new Indenter(writer, parameters, html) : writer;
        first = JoinText(first, parameters.Names(Parameter.CDataSectionElements), expansion);
        return html is not null && parameters.Flag(Parameter.IncludeContentType) != false
            ? new ContentTypeMeta(first, parameters, html)
            : first;
    }

    private static Receiver JoinText(Receiver next, QName[] cdataElements, CharacterExpansion? expansion) =>
        cdataElements.Length > 0 || expansion?.Normalizes == true ? new TextJoiner(next, cdataElements) : next;
}
