using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Inclusions;

/// <summary>
/// The attributes by which an included element keeps what it inherited (XInclude 1.0 §4.5.5, §4.5.6).
/// </summary>
internal static class Fixups
{
    private const string LocalAttributes = "http://www.w3.org/2001/XInclude/local-attributes";

    /// <summary>
    /// The attributes that an <c>xi:include</c> sets on the elements that it includes (XInclude 1.1 §4.3): those in a
    /// namespace, and the ID. Null takes an attribute away.
    /// </summary>
    public static Dictionary<QName, string?> SetBy(Node include)
    {
        Dictionary<QName, string?> attributes = [];
        foreach (Node attribute in include.Attributes)
        {
            QName name = attribute.Name!;
            if (name.Is("", "set-xml-id"))
                attributes[XmlNames.Id] = attribute.Text.IsEmpty ? null : attribute.StringValue;
            else if (name.Namespace is not ("" or Namespaces.Xml))
                attributes[name.Namespace == LocalAttributes ? QName.Of(name.Local) : name] = attribute.StringValue;
        }
        return attributes;
    }

    /// <summary>Those attributes for one element, each with a prefix that is free there, which is declared.</summary>
    public static List<(QName Name, string Value)> Bind(Dictionary<QName, string?> attributes, ref NamespaceScope scope)
    {
        List<(QName, string)> bound = [];
        foreach ((QName name, string? value) in attributes)
        {
            if (value is null)
                continue;
            string prefix = name.Prefix;
            while (prefix.Length > 0 && scope.Lookup(prefix) is { } taken && taken != name.Namespace)
                prefix += "_";
            if (prefix is not ("" or "xml"))
                scope = scope.With(prefix, name.Namespace);
            bound.Add((QName.Of(prefix, name.Namespace, name.Local), value));
        }
        return bound;
    }

    /// <summary>
    /// An element that had no language takes that of its new parent, and gets no empty <c>xml:lang</c>: a chapter is
    /// in the language of its book.
    /// </summary>
    public static void Send(Node element, Node newParent, Receiver receiver)
    {
        if (element.BaseUri is { } own && newParent.BaseUri is var inherited && own != inherited)
            receiver.Attribute(XmlNames.Base, inherited is null ? own : Relative(own, inherited));
        if (!element.Attribute(XmlNames.Lang).Exists && LanguageOf(element) is { } language
            && !language.Equals(LanguageOf(newParent), StringComparison.OrdinalIgnoreCase))
        {
            receiver.Attribute(XmlNames.Lang, language);
        }
    }

    private static string? LanguageOf(Node node)
    {
        while (node.Exists && !node.Attribute(XmlNames.Lang).Exists)
            node = node.Parent;
        return node.Exists ? node.AttributeValue(XmlNames.Lang) : null;
    }

    /// <summary>
    /// Stylesheets build the paths of images from <c>xml:base</c>, so it is relative where it can be.
    /// </summary>
    private static string Relative(string uri, string baseUri)
    {
        (UriReference target, UriReference from) = (UriReference.Parse(uri), UriReference.Parse(baseUri));
        int common = target.Path.AsSpan(0, target.Path.AsSpan().CommonPrefixLength(from.Path)).LastIndexOf('/') + 1;
        string up = string.Concat(Enumerable.Repeat("../", from.Path.AsSpan(common).Count('/')));
        string relative = up + target.Path[common..] + target.Query;
        return UriReference.Resolve(baseUri, relative) == uri ? relative : uri;
    }
}
