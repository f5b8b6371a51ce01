using System.Text;
using System.Xml;

namespace TestRunner.Assertions;

/// <summary>
/// Compares XML fragments by a canonical form, which .NET's parser supplies independently of the product.
/// </summary>
internal static class XmlComparison
{
    private static readonly XmlReaderSettings Settings =
        new() { ConformanceLevel = ConformanceLevel.Fragment, CheckCharacters = false };

    /// <summary>
    /// The expected text may have an XML declaration, and whitespace around it for the catalog's layout.
    /// </summary>
    public static bool AreSame(string actual, string expected, bool ignoresPrefixes)
    {
        string trimmed = XmlCharacters.Trim(expected);
        if (trimmed.StartsWith("<?xml ", StringComparison.Ordinal))
        {
            expected = expected[(expected.IndexOf('>') + 1)..];
            trimmed = XmlCharacters.Trim(expected);
        }

        // Canonical XML has no whitespace outside the outermost element.
        if (XmlCharacters.Trim(actual) is ['<', .., '>'] markup)
            (actual, expected) = (markup, trimmed);
        try
        {
            string canonical = Canonicalize(actual, ignoresPrefixes);
            return canonical == Canonicalize(trimmed, ignoresPrefixes)
                || canonical == Canonicalize(expected, ignoresPrefixes);
        }
        catch (XmlException)
        {
            return actual == trimmed || AreSameInXml11(actual, trimmed);
        }
    }

    /// <summary>.NET's parser refuses the undeclared prefixes of XML 1.1, and some names that it allows.</summary>
    private static bool AreSameInXml11(string actual, string expected)
    {
        const string Comparison = """
            let $parse := fn($xml) { parse-xml(`<?xml version="1.1"?><all>{$xml}</all>`) }
            return deep-equal($parse($actual), $parse($expected), {
                'in-scope-namespaces': true(), 'namespace-prefixes': true(),
                'comments': true(), 'processing-instructions': true() })
            """;
        try
        {
            var options = new QueryOptions { Variables = { ["actual"] = actual, ["expected"] = expected } };
            return XPathQuery.Compile(Comparison).Evaluate(null, options).Items.Only.AsBoolean;
        }
        catch (ProcessingException)
        {
            return false;
        }
    }

    /// <summary>NUL, which XML cannot hold, sets the markup apart from the text.</summary>
    private static string Canonicalize(string xml, bool ignoresPrefixes)
    {
        var output = new StringBuilder();
        using var reader = XmlReader.Create(new StringReader(xml), Settings);
        while (reader.Read())
        {
            output.Append(reader.NodeType switch
            {
                XmlNodeType.Element => StartTag(reader, ignoresPrefixes),
                XmlNodeType.EndElement => "\0/",
                XmlNodeType.Comment => $"\0!{reader.Value}\0",
                XmlNodeType.ProcessingInstruction => $"\0?{reader.Name} {reader.Value}\0",
                _ => reader.Value,
            });
        }
        return output.ToString();
    }

    private static string StartTag(XmlReader reader, bool ignoresPrefixes)
    {
        string name = NameOf(reader, ignoresPrefixes), end = reader.IsEmptyElement ? "\0/" : "";
        SortedSet<string> parts = new(StringComparer.Ordinal);
        if (!ignoresPrefixes)
        {
            parts.UnionWith(((IXmlNamespaceResolver)reader).GetNamespacesInScope(XmlNamespaceScope.ExcludeXml)
                .Select(binding => $"xmlns:{binding.Key}={binding.Value}"));
        }
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != Namespaces.Xmlns)
                parts.Add($"{NameOf(reader, ignoresPrefixes)}={reader.Value}");
        }
        return $"\0<{name}\0{string.Join('\0', parts)}\0>{end}";
    }

    private static string NameOf(XmlReader reader, bool ignoresPrefixes) =>
        $"{{{reader.NamespaceURI}}}{(ignoresPrefixes ? reader.LocalName : reader.Name)}";
}
