using XPath.Core.Evaluation.Sequences;

namespace Xslt.Runtime.Instructions.Nodes;

/// <summary>
/// The name of a new element or attribute: fixed, or from <c>@name</c> and <c>@namespace</c> (XSLT 4.0 §11.2, §11.3).
/// </summary>
internal sealed class NodeName
{
    private const int Remembered = 32;

    private readonly Evaluator? _name;
    private readonly Evaluator? _namespace;
    private readonly NamespaceScope _scope = NamespaceScope.Empty;
    private readonly bool _isAttribute;

    /// <summary>The names computed lately. Threads may overwrite each other's entries, which are immutable.</summary>
    private readonly Entry?[] _recent = [];
    private QName? _fixed;

    public NodeName(QName name) => _fixed = name;

    public NodeName(Evaluator name, Evaluator? uri, NamespaceScope scope, bool isAttribute)
    {
        (_name, _namespace, _scope, _isAttribute) = (name, uri, scope, isAttribute);
        _recent = new Entry[name is Constant && uri is null or Constant ? 0 : Remembered];
    }

    public QName In(in Context context) => _fixed ?? Compute(context);

    private QName Compute(in Context context)
    {
        ReadOnlySpan<char> lexical = _name!.Text(context), uri = _namespace is null ? [] : _namespace.Text(context);
        if (_recent.Length == 0)
            return _fixed = Resolve(lexical.ToString(), uri.ToString());
        ref Entry? slot =
            ref _recent[lexical.IsEmpty ? 0 : (lexical.Length + (7 * lexical[0]) + lexical[^1]) % Remembered];
        if (slot is not { } entry || !lexical.SequenceEqual(entry.Lexical) || !uri.SequenceEqual(entry.Uri))
            slot = entry = new Entry(lexical.ToString(), uri.ToString(), Resolve(lexical.ToString(), uri.ToString()));
        return entry.Name;
    }

    private QName Resolve(string lexical, string uri)
    {
        Location? location = _name!.Location;
        if (!XmlCharacters.TrySplitQName(XmlCharacters.Trim(lexical), out string prefix, out string local))
            throw (_isAttribute ? ErrorCode.XTDE0850 : ErrorCode.XTDE0820).Error(
                $"\"{lexical}\" is not a valid name", location);
        if (_isAttribute && _namespace is null && prefix.Length == 0 && local == "xmlns")
            throw ErrorCode.XTDE0855.Error("An attribute cannot be named xmlns; use xsl:namespace", location);
        if (_namespace is null)
        {
            uri = prefix.Length == 0 ? (_isAttribute ? "" : _scope.DefaultNamespace) : _scope.Lookup(prefix)
                ?? throw (_isAttribute ? ErrorCode.XTDE0860 : ErrorCode.XTDE0830).Error(
                    $"The prefix of {lexical} is not declared", location);
        }
        if (uri == Namespaces.Xmlns)
            throw (_isAttribute ? ErrorCode.XTDE0865 : ErrorCode.XTDE0835).Error($"No name can be in {uri}", location);
        bool isMisused = prefix == "xmlns" || prefix == "xml" || (_isAttribute && prefix.Length == 0);
        return QName.Of(
            uri.Length == 0 ? "" : uri == Namespaces.Xml ? "xml" : isMisused ? PrefixFor(uri) : prefix, uri, local);
    }

    private string PrefixFor(string uri)
    {
        foreach (NamespaceBinding binding in _scope.Bindings)
        {
            if (binding.Uri == uri && binding.Prefix.Length > 0)
                return binding.Prefix;
        }
        return "ns0";
    }

    private sealed record Entry(string Lexical, string Uri, QName Name);
}
