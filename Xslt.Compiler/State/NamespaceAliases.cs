using Xslt.Compiler.Elements;

namespace Xslt.Compiler.State;

/// <summary>
/// The names and namespaces that literal result elements have in the result (XSLT 4.0 §11.1.3, §11.1.4).
/// </summary>
internal sealed class NamespaceAliases(CompilationUnit unit)
{
    private readonly Dictionary<string, NamespaceBinding> _aliases = [];

    /// <summary>
    /// Elements that have the same namespaces share one scope, which is what the output builder tests first.
    /// </summary>
    private readonly Dictionary<(NamespaceScope, string[], string, string), NamespaceScope> _scopes = [];

    public void Declare()
    {
        IEnumerable<Declaration> all = unit.Declarations("namespace-alias");
        foreach (IGrouping<string, Declaration> rivals in unit.GroupBy(all, LiteralOf))
            unit.Compilation.Attempt(() => _aliases[rivals.Key] = TargetOf(rivals), rivals.Last().Element.Location);
    }

    public QName Apply(QName name) => _aliases.TryGetValue(name.Namespace, out NamespaceBinding alias)
        ? QName.Of(alias.Prefix, alias.Uri, name.Local)
        : name;

    /// <summary>The namespaces that the result element gets, the one for its own name among them.</summary>
    public NamespaceScope ResultNamespaces(Element element, QName name)
    {
        var key = (element.NativeNamespaces, element.Settings.Excluded, name.Prefix, name.Namespace);
        if (_scopes.TryGetValue(key, out NamespaceScope? known))
            return known;
        NamespaceBinding[] native = element.NativeNamespaces.Bindings.ToArray();
        NamespaceScope scope = NamespaceScope.Empty.With(Array.FindAll(native, IsCopied));
        bool isRebound = scope.Lookup(name.Prefix) is { } uri && uri != name.Namespace;
        return _scopes[key] = isRebound ? scope.With(name.Prefix, "") : scope;

        // A literal namespace is never copied, and a target namespace is copied even if it is excluded.
        bool IsCopied(NamespaceBinding binding) => !_aliases.ContainsKey(binding.Uri)
            && (!element.Settings.Excluded.Contains(binding.Uri) || IsTarget(binding.Uri));

        bool IsTarget(string literal) => _aliases.Values.Any(alias => alias.Uri == literal);
    }

    private static string LiteralOf(Element alias) => BindingOf(alias, "stylesheet-prefix").Uri;

    private static NamespaceBinding TargetOf(IEnumerable<Declaration> rivals)
    {
        const string Target = "result-prefix";
        Element deciding =
            Precedence.Deciding(rivals, Target, ErrorCode.XTSE0810, alias => BindingOf(alias, Target).Uri)!;
        return BindingOf(deciding, Target);
    }

    private static NamespaceBinding BindingOf(Element alias, string attribute) => alias.Token(attribute) switch
    {
        "#default" => new("", alias.NativeNamespaces.DefaultNamespace),
        var prefix => new(prefix!, alias.NativeNamespaces.Lookup(prefix!)
            ?? throw alias.Error(ErrorCode.XTSE0812, $"The prefix '{prefix}' is not declared", attribute)),
    };
}
