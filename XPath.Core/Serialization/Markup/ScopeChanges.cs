using System.Runtime.InteropServices;

namespace XPath.Core.Serialization.Markup;

/// <summary>Finds the namespace declarations that a start tag needs (Serialization 4.0 §5).</summary>
/// <param name="undeclaresPrefixes">Whether a prefix can be taken out of scope, as only XML 1.1 allows.</param>
internal sealed class ScopeChanges(bool undeclaresPrefixes)
{
    private readonly List<NamespaceBinding> _declarations = [];

    /// <summary>The declarations that lead from one scope to another. They are valid until the next call.</summary>
    /// <param name="declared">What a parser has in scope outside the tag.</param>
    /// <param name="wanted">The namespaces of the element.</param>
    /// <param name="isExact">False if a prefix stays in scope that the element does not have.</param>
    public Span<NamespaceBinding> Between(NamespaceScope declared, NamespaceScope wanted, out bool isExact)
    {
        _declarations.Clear();
        foreach (NamespaceBinding binding in wanted.Bindings)
        {
            if (declared.Lookup(binding.Prefix) != binding.Uri)
                _declarations.Add(binding);
        }
        isExact = true;
        foreach ((string prefix, _) in declared.Bindings)
        {
            if (wanted.Lookup(prefix) is not null)
                continue;
            if (prefix.Length == 0 || undeclaresPrefixes)
                _declarations.Add(new NamespaceBinding(prefix, ""));
            else
                isExact = false;
        }
        return CollectionsMarshal.AsSpan(_declarations);
    }
}
