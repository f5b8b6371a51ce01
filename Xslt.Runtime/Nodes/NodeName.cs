using XPath.Core.Evaluation.Sequences;

namespace Xslt.Runtime.Nodes;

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
        int hash = lexical.IsEmpty ? 0 : lexical.Length + (7 * lexical[0]) + lexical[^1];
        ref Entry? slot = ref _recent[hash % Remembered];
        if (slot is not { } entry || !lexical.SequenceEqual(entry.Lexical) || !uri.SequenceEqual(entry.Uri))
            slot = entry = new Entry(lexical.ToString(), uri.ToString(), Resolve(lexical.ToString(), uri.ToString()));
        return entry.Name;
    }

    private QName Resolve(string lexical, string uri)
    {
        if (!XmlCharacters.TrySplitQName(XmlCharacters.Trim(lexical), out string prefix, out string local))
            throw Error(ErrorCode.XTDE0820, ErrorCode.XTDE0850, $"\"{lexical}\" is not a valid name");
        if (_isAttribute && _namespace is null && prefix.Length == 0 && local == "xmlns")
            throw ErrorCode.XTDE0855.Error("An attribute cannot be named xmlns; use xsl:namespace", _name!.Location);
        if (_namespace is null)
        {
            uri = NamespaceOf(prefix)
                ?? throw Error(ErrorCode.XTDE0830, ErrorCode.XTDE0860, $"The prefix of {lexical} is not declared");
        }
        if (uri == Namespaces.Xmlns)
            throw Error(ErrorCode.XTDE0835, ErrorCode.XTDE0865, $"No name can be in {uri}");
        return QName.Of(PrefixFor(uri, prefix), uri, local);
    }

    private ProcessingException Error(ErrorCode forElement, ErrorCode forAttribute, string message) =>
        (_isAttribute ? forAttribute : forElement).Error(message, _name!.Location);

    private string? NamespaceOf(string prefix)
    {
        if (prefix.Length > 0)
            return _scope.Lookup(prefix);
        return _isAttribute ? "" : _scope.DefaultNamespace;
    }

    /// <summary>The prefix that is written, unless it cannot stand for the namespace.</summary>
    private string PrefixFor(string uri, string written)
    {
        if (uri.Length == 0)
            return "";
        if (uri == Namespaces.Xml)
            return "xml";
        if (written is not ("xmlns" or "xml") && (written.Length > 0 || !_isAttribute))
            return written;
        foreach (NamespaceBinding binding in _scope.Bindings)
        {
            if (binding.Uri == uri && binding.Prefix.Length > 0)
                return binding.Prefix;
        }
        return "ns0";
    }

    private sealed record Entry(string Lexical, string Uri, QName Name);
}
