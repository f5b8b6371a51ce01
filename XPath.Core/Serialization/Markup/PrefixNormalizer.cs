namespace XPath.Core.Serialization.Markup;

/// <summary>
/// Takes the prefixes off XHTML, SVG and MathML elements, as HTML5 needs (Serialization 4.0 §6, §7.1).
/// </summary>
internal sealed class PrefixNormalizer
{
    private NamespaceScope? _lastScope;
    private NamespaceScope _lastStripped = NamespaceScope.Empty;
    private NamespaceScope _lastResult = NamespaceScope.Empty;

    /// <summary>Changes the name of an element if need be, and gives its scope.</summary>
    public NamespaceScope Normalize(ref QName name, NamespaceScope scope, NamespaceScope declared)
    {
        if (scope != _lastScope)
            (_lastScope, _lastResult) = (scope, _lastStripped = Strip(scope));
        if (_lastStripped == scope && name.Prefix.Length == 0)
            return scope;
        if (IsNative(name.Namespace))
            name = name.WithPrefix("");

        // An element that keeps its prefix has no need to undeclare the default namespace.
        string uri = name.Prefix.Length == 0 ? name.Namespace : scope.Lookup("") ?? declared.DefaultNamespace;
        return _lastResult = _lastResult.With("", uri);
    }

    private static bool IsNative(string uri) => uri is Namespaces.Xhtml or HtmlVocabulary.Svg or HtmlVocabulary.MathMl;

    private static NamespaceScope Strip(NamespaceScope scope)
    {
        foreach ((string prefix, string uri) in scope.Bindings)
        {
            if (prefix.Length > 0 && IsNative(uri))
                scope = scope.With(prefix, "");
        }
        return scope;
    }
}
