using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;

namespace Xslt.Compiler.Declarations;

/// <summary>The names and namespaces that literal result elements have in the result (XSLT 4.0 §11.1.3, §11.1.4).</summary>
internal sealed class NamespaceAliases(PackageCompiler package)
{
    private readonly Dictionary<string, NamespaceBinding> _aliases = [];

    /// <summary>Elements that have the same namespaces share one scope, which is what the output builder tests first.</summary>
    private readonly Dictionary<(NamespaceScope Native, string[] Excluded, string Prefix, string Uri), NamespaceScope> _scopes = [];

    public void Declare()
    {
        foreach (IGrouping<string, Declaration> rivals in package.GroupBy(package.Declarations("namespace-alias"), alias => BindingOf(alias, "stylesheet-prefix").Uri))
        {
            package.Compilation.Attempt(
                () => _aliases[rivals.Key] = BindingOf(
                    Precedence.Deciding(rivals, "result-prefix", ErrorCode.XTSE0810, alias => BindingOf(alias, "result-prefix").Uri)!, "result-prefix"),
                rivals.Last().Element.Location);
        }
    }

    public QName Apply(QName name) =>
        _aliases.TryGetValue(name.Namespace, out NamespaceBinding alias) ? QName.Of(alias.Prefix, alias.Uri, name.Local) : name;

    /// <summary>The namespaces that the result element gets, the one for its own name among them.</summary>
    public NamespaceScope ResultNamespaces(Element element, QName name)
    {
        var key = (element.NativeNamespaces, element.Settings.Excluded, name.Prefix, name.Namespace);
        if (_scopes.TryGetValue(key, out NamespaceScope? known))
            return known;
        NamespaceScope scope = NamespaceScope.Empty.With([.. element.NativeNamespaces.Bindings.ToArray().Where(binding =>
            _aliases.Values.Any(alias => alias.Uri == binding.Uri)
            || !(_aliases.ContainsKey(binding.Uri) || element.Settings.Excluded.Contains(binding.Uri)))]);
        return _scopes[key] = scope.Lookup(name.Prefix) is null || scope.Lookup(name.Prefix) == name.Namespace ? scope : scope.With(name.Prefix, "");
    }

    private static NamespaceBinding BindingOf(Element alias, string attribute) => alias.Token(attribute) switch
    {
        "#default" => new("", alias.NativeNamespaces.DefaultNamespace),
        var prefix => new(prefix!, alias.NativeNamespaces.Lookup(prefix!)
            ?? throw alias.Error(ErrorCode.XTSE0812, $"The prefix '{prefix}' is not declared", attribute)),
    };
}
