namespace XPath.Core.Syntax;

/// <summary>Parses the namespace declarations that may precede an expression (XPath 4.0 §4.1).</summary>
internal static class NamespaceDeclarations
{
    public static void Parse(ParserState state)
    {
        Lexer lexer = state.Lexer;
        if (lexer.Sees("declare", "default"))
        {
            foreach (string keyword in (string[])["declare", "default", "element", "namespace"])
                lexer.Expect(keyword);
            string uri = ParseUri(lexer);
            state.Context = state.Context with
            {
                DefaultElementNamespace = uri,
                Namespaces = state.Context.Namespaces.With("", uri == StaticContext.AnyNamespace ? "" : uri),
            };
        }
        for (HashSet<string>? declared = null; lexer.Sees("declare", "namespace");)
        {
            lexer.Take();
            lexer.Take();
            Location? location = lexer.Here;
            string prefix = lexer.ExpectNCName();
            lexer.Expect("=");
            if (prefix is "xml" or "xmlns")
                throw ErrorCode.XQST0070.Error($"The prefix '{prefix}' cannot be declared", location);
            if (!(declared ??= []).Add(prefix))
                throw ErrorCode.XQST0033.Error($"The prefix '{prefix}' is declared twice", location);
            state.Context = state.Context with { Namespaces = state.Context.Namespaces.With(prefix, ParseUri(lexer)) };
        }
    }

    private static string ParseUri(Lexer lexer)
    {
        Location? location = lexer.Here;
        string uri =
            XmlCharacters.Collapse(lexer.Expect(TokenKind.String, "a URI in quotation marks").StringValue).ToString();
        lexer.Expect(";");
        return uri is Namespaces.Xml or Namespaces.Xmlns
            ? throw ErrorCode.XQST0070.Error($"The namespace {uri} cannot be declared", location)
            : uri;
    }
}
