using System.Globalization;
using XPath.Core.Reading.Xml.Dtds;
using XPath.Core.Text;

namespace XPath.Core.Serialization.Parameters;

/// <summary>The kinds of value that parameters take.</summary>
internal enum Domain
{
    Boolean,
    BooleanOrOmit,
    Names,
    Character,
    PublicId,
    SystemId,
    Encoding,
    Decimal,
    IndentUnit,
    Text,
    Token,
    NameToken,
    NodeMethod,
    Method,
    LineEnding,
    CharacterMap,
}

/// <summary>The name and the permitted values of each <see cref="Parameter"/> (Serialization 4.0 §3).</summary>
internal static class ParameterTable
{
    private static readonly Row[] Rows =
    [
        new("allow-duplicate-names", Domain.Boolean),
        new("byte-order-mark", Domain.Boolean),
        new("canonical", Domain.Boolean),
        new("cdata-section-elements", Domain.Names),
        new("csv-header", Domain.Boolean),
        new("csv-quote-character", Domain.Character),
        new("csv-separator", Domain.Character),
        new("doctype-public", Domain.PublicId),
        new("doctype-system", Domain.SystemId),
        new("encoding", Domain.Encoding),
        new("escape-solidus", Domain.Boolean),
        new("escape-uri-attributes", Domain.Boolean),
        new("html-version", Domain.Decimal),
        new("include-content-type", Domain.Boolean),
        new("indent", Domain.Boolean),
        new("indent-attributes", Domain.Boolean),
        new("indent-unit", Domain.IndentUnit),
        new("item-separator", Domain.Text),
        new("json-lines", Domain.Boolean),
        new("json-node-output-method", Domain.NodeMethod),
        new("line-ending", Domain.LineEnding),
        new("media-type", Domain.Token),
        new("method", Domain.Method),
        new("normalization-form", Domain.NameToken),
        new("omit-xml-declaration", Domain.Boolean),
        new("standalone", Domain.BooleanOrOmit),
        new("suppress-indentation", Domain.Names),
        new("undeclare-prefixes", Domain.Boolean),
        new("use-character-maps", Domain.CharacterMap),
        new("version", Domain.Token),
    ];

    public static int Count => Rows.Length;

    public static Parameter? Named(string name) =>
        Array.FindIndex(Rows, row => row.Name == name) is >= 0 and int index ? (Parameter)index : null;

    public static string NameOf(Parameter parameter) => Rows[(int)parameter].Name;

    public static Domain DomainOf(Parameter parameter) => Rows[(int)parameter].Domain;

    /// <summary>The value that some text stands for: a boolean, a string, a decimal or an array of names.</summary>
    public static object Parse(Parameter parameter, string text, NamespaceScope namespaces, ErrorCode failure)
    {
        Domain domain = DomainOf(parameter);
        return TryParse(domain, text, namespaces) ?? throw failure.Error(
            $"The serialization parameter {NameOf(parameter)} is {StringValues.Quote(text)}: "
            + $"expected {Describe(domain)}");
    }

    public static decimal? ParseDecimal(string text)
    {
        const NumberStyles style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(text, style, Invariant.Numbers, out decimal number) ? number : null;
    }

    private static object? TryParse(Domain domain, string text, NamespaceScope namespaces)
    {
        string token = XmlCharacters.Trim(text);
        return domain switch
        {
            Domain.Boolean or Domain.BooleanOrOmit when token is "yes" or "true" or "1" => true,
            Domain.Boolean or Domain.BooleanOrOmit when token is "no" or "false" or "0" => false,
            Domain.BooleanOrOmit when token == "omit" => token,
            Domain.Names => ParseNames(token, namespaces),
            Domain.Character when Codepoints.IsSingle(text, out _) && text != "\n" => text,
            Domain.PublicId when text.All(DtdScanner.IsPublicIdCharacter) => text,
            Domain.SystemId when !text.Contains('"') || !text.Contains('\'') => text,
            Domain.Encoding when token.Length > 0 && !token.ContainsAnyExceptInRange('!', '~') => token,
            Domain.Decimal => ParseDecimal(token),
            Domain.IndentUnit when text.Replace("\\t", "\t", StringComparison.Ordinal) is var unit
                && (!unit.ContainsAnyExcept(' ') || !unit.ContainsAnyExcept('\t')) => unit,
            Domain.Text => text,
            Domain.Token => token,
            Domain.NameToken when XmlCharacters.IsNameToken(token) => token,
            Domain.Method or Domain.NodeMethod => ParseMethod(token, domain, namespaces),
            Domain.LineEnding when text is "\n" or "\\n" => "\n",
            Domain.LineEnding when text is "\r" or "\\r" => "\r",
            Domain.LineEnding when text is "\r\n" or "\\r\\n" => "\r\n",
            _ => null,
        };
    }

    private static string Describe(Domain domain) => domain switch
    {
        Domain.Boolean => "yes or no",
        Domain.BooleanOrOmit => "yes, no or omit",
        Domain.Names => "element names whose prefixes are declared",
        Domain.Character => "one character other than a newline",
        Domain.PublicId => "only the characters of a public identifier",
        Domain.SystemId => "text without both kinds of quotation mark",
        Domain.Encoding => "the name of an encoding",
        Domain.Decimal => "a decimal number",
        Domain.IndentUnit => "only spaces, or only tabs, which may be written \\t",
        Domain.NodeMethod => "xml, xhtml, html or text",
        Domain.Method => "xml, xhtml, html, text, json, csv or adaptive",
        Domain.LineEnding => "\\n, \\r\\n or \\r",
        Domain.CharacterMap => "a character map, which text cannot give",
        _ => "a name",
    };

    private static string? ParseMethod(string token, Domain domain, NamespaceScope namespaces) =>
        ParseName(token, namespaces.With("", "")) switch
        {
            { Namespace.Length: > 0 } extension => extension.Expanded,
            { Local: "xml" or "xhtml" or "html" or "text" } name => name.Local,
            { Local: "json" or "csv" or "adaptive" } name when domain == Domain.Method => name.Local,
            _ => null,
        };

    private static QName?[]? ParseNames(string text, NamespaceScope namespaces)
    {
        QName?[] names = Array.ConvertAll(XmlCharacters.Tokens(text), token => ParseName(token, namespaces));
        return Array.IndexOf(names, null) >= 0 ? null : names;
    }

    private static QName? ParseName(string token, NamespaceScope namespaces) =>
        EQName.Parse(token)?.Resolve(namespaces, namespaces.DefaultNamespace);

    private sealed record Row(string Name, Domain Domain);
}
