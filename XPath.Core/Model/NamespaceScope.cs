namespace XPath.Core.Model;

/// <summary>A prefix, empty for the default namespace, and the namespace it stands for.</summary>
internal readonly record struct NamespaceBinding(string Prefix, string Uri);

/// <summary>
/// The namespaces in scope on an element, without the implicit <c>xml</c>. A scope is immutable and is shared by an
/// element that declares nothing, so "same reference as the parent" is the test on every hot path.
/// </summary>
internal sealed class NamespaceScope
{
    public static readonly NamespaceScope Empty = new([]);

    private const int MostSearchedInOrder = 16;

    private readonly NamespaceBinding[] _bindings;
    private Dictionary<string, int>? _positions;

    private NamespaceScope(NamespaceBinding[] bindings)
    {
        _bindings = bindings;
        DefaultNamespace = Array.Find(bindings, binding => binding.Prefix.Length == 0).Uri ?? "";
    }

    /// <summary>In the order of declaration. No URI is empty.</summary>
    public ReadOnlySpan<NamespaceBinding> Bindings => _bindings;

    /// <summary>The namespace of unprefixed elements: empty where there is none.</summary>
    public string DefaultNamespace { get; }

    /// <summary>The namespace of a prefix, or null where it is not bound.</summary>
    public string? Lookup(string prefix) =>
        IndexOf(prefix) is >= 0 and var index ? _bindings[index].Uri : prefix == "xml" ? Namespaces.Xml : null;

    /// <summary>Binds a prefix, or unbinds it if the URI is empty. Gives this scope where nothing changes.</summary>
    public NamespaceScope With(string prefix, string uri)
    {
        int index = IndexOf(prefix);
        if (index < 0)
            return uri.Length == 0 || prefix == "xml" ? this : new([.. _bindings, new(prefix, uri)]);
        if (_bindings[index].Uri == uri)
            return this;
        if (uri.Length == 0)
            return _bindings.Length == 1 ? Empty : new([.. Bindings[..index], .. Bindings[(index + 1)..]]);
        NamespaceBinding[] changed = [.. _bindings];
        changed[index] = new(prefix, uri);
        return new(changed);
    }

    /// <summary>As <see cref="With(string, string)"/> for each of some distinct prefixes, in linear time.</summary>
    public NamespaceScope With(ReadOnlySpan<NamespaceBinding> declarations)
    {
        List<NamespaceBinding>? changed = null;
        foreach (NamespaceBinding declaration in declarations)
        {
            int index = IndexOf(declaration.Prefix);
            if (declaration.Prefix == "xml" || declaration.Uri == (index < 0 ? "" : _bindings[index].Uri))
                continue;
            changed ??= [.. _bindings];
            if (index < 0)
                changed.Add(declaration);
            else
                changed[index] = declaration;
        }
        if (changed is null)
            return this;
        changed.RemoveAll(binding => binding.Uri.Length == 0);
        return changed.Count == 0 ? Empty : new([.. changed]);
    }

    private int IndexOf(string prefix)
    {
        NamespaceBinding[] bindings = _bindings;
        if (bindings.Length > MostSearchedInOrder)
            return (_positions ??= IndexPrefixes()).GetValueOrDefault(prefix, -1);
        for (int i = 0; i < bindings.Length; i++)
        {
            if (bindings[i].Prefix == prefix)
                return i;
        }
        return -1;
    }

    private Dictionary<string, int> IndexPrefixes() =>
        _bindings.Index().ToDictionary(entry => entry.Item.Prefix, entry => entry.Index);
}
