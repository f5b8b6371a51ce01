using XPath.Core;
using Xslt.Schemas;

namespace Tests.Schemas;

/// <summary>Compiles the content of a schema, and validates documents in which <c>xsi</c> needs no declaration.</summary>
internal static class Xsd
{
    public static string Wrap(string content, string attributes = "") =>
        $"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' {attributes}>\n{content}</xs:schema>";

    public static SchemaSet Load(string content, string attributes = "", Tolerance tolerance = Tolerance.Strict) =>
        SchemaSet.Compile([Source.FromString(Wrap(content, attributes))], new() { Tolerance = tolerance });

    /// <summary>The declaration of <c>r</c> with the content of its complex type.</summary>
    public static string Root(string content) =>
        $"<xs:element name='r'><xs:complexType>{content}</xs:complexType></xs:element>";

    /// <summary>What is wrong with a schema, or null.</summary>
    public static string Fault(string content, Tolerance tolerance = Tolerance.Strict) =>
        ((ProcessingException)Record.Exception(() => Load(content, "", tolerance)))?.Description;

    public static List<string> Errors(this SchemaSet schemas, string xml)
    {
        if (xml.Contains("xsi:"))
        {
            xml = xml.Insert(
                xml.IndexOfAny([' ', '/', '>']),
                " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:xs='http://www.w3.org/2001/XMLSchema'");
        }

        List<string> errors = [];
        schemas.FindErrors(Source.FromString(xml), error => errors.Add(error.Description));
        return errors;
    }

    public static bool Accepts(this SchemaSet schemas, string xml) => schemas.Errors(xml).Count == 0;
}
