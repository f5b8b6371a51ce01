using XPath.Core.Reading;
using XPath.Core.Resources;

namespace Xslt.Compiler.Elements;

/// <summary>Reads the attribute <c>fixed-namespaces</c> of a module (XSLT 4.0 §3.6.1).</summary>
internal static class FixedNamespaces
{
    private static readonly string[] StandardPrefixes =
        ["xsl", "xml", "xs", "xsi", "fn", "math", "map", "array", "err"];

    /// <summary>The prefixes that it binds. It binds no default namespace.</summary>
    public static NamespaceScope Of(Element root, ElementAttribute attribute, ResourceGate gate)
    {
        NamespaceScope scope = NamespaceScope.Empty;
        foreach (string token in XmlCharacters.Tokens(attribute.Value))
        {
            foreach ((string prefix, string uri) in BindingsOf(token, root, gate))
            {
                if (prefix == "xmlns" || uri == Namespaces.Xmlns || (prefix == "xml") != (uri == Namespaces.Xml))
                    throw Error(root, $"The prefix '{prefix}' cannot stand for {uri}");
                scope = scope.With(prefix, uri);
            }
        }
        return scope.With("", "");
    }

    private static NamespaceBinding[] BindingsOf(string token, Element root, ResourceGate gate)
    {
        if (token == "#standard")
            return Array.ConvertAll(StandardPrefixes, prefix => BindingsOf(prefix, root, gate)[0]);
        if (root.NativeNamespaces.Lookup(token) is { } native)
            return [new(token, native)];
        if (StandardPrefixes.Contains(token))
            return [new(token, token == "xsl" ? Namespaces.Xslt : Namespaces.Conventional.Lookup(token)!)];
        if (token.Split('=', 2) is [var name, [_, ..] uri] && XmlCharacters.IsNCName(name))
            return [new(name, uri)];
        try
        {
            string document = UriReference.Resolve(root.Static.BaseUri, token);
            Source source = gate.Find(document, ErrorCode.XTSE0122);
            Node outermost = gate.ReadXml(document, ReadOptions.Default, ErrorCode.XTSE0122, source).FirstElement;
            return outermost.Scope.Bindings.ToArray();
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.XTSE0122))
        {
            throw Error(root, $"\"{token}\" is no known prefix, no prefix=uri and no document. {error.Description}");
        }
    }

    private static ProcessingException Error(Element root, string message) =>
        root.Error(ErrorCode.XTSE0122, message, "fixed-namespaces");
}
