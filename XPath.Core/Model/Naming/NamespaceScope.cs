namespace XPath.Core.Model.Naming;

/// <summary>A prefix, empty for the default namespace, and the namespace it stands for.</summary>
internal readonly record struct NamespaceBinding(string Prefix, string Uri);

/// <summary>
/// The namespaces in scope on an element, without the implicit <c>xml</c>. A scope is immutable and is shared by an
/// element that declares nothing, so "same reference as the parent" is the test on every hot path.
/// </summary>
internal sealed class NamespaceScope
{
    public static readonly NamespaceScope Empty = new([]);

    private const int MostSearchedInOrder = 64;

    private readonly NamespaceBinding[] _bindings;
    private readonly int _count;
    private BindingIndex? _index;

    private NamespaceScope(NamespaceBinding[] bindings)
    {
        (_bindings, _count) = (bindings, bindings.Length);
        DefaultNamespace = Array.Find(bindings, binding => binding.Prefix.Length == 0).Uri ?? "";
    }

    private NamespaceScope(BindingIndex index, int count, string defaultNamespace) =>
        (_bindings, _count, _index, DefaultNamespace) = (index.Bindings, count, index, defaultNamespace);

    /// <summary>In the order of declaration. No URI is empty.</summary>
    public ReadOnlySpan<NamespaceBinding> Bindings => _bindings.AsSpan(0, _count);

    /// <summary>The namespace of unprefixed elements: empty where there is none.</summary>
    public string DefaultNamespace { get; }

    private BindingIndex Index => _index ??= new(_bindings, _count);

    /// <summary>The namespace of a prefix, or null where it is not bound.</summary>
    public string? Lookup(string prefix) =>
        IndexOf(prefix) is >= 0 and var index ? _bindings[index].Uri : prefix == "xml" ? Namespaces.Xml : null;

    /// <summary>The first prefix, other than the empty one, that stands for a namespace, or null.</summary>
    public string? PrefixOf(string uri)
    {
        if (_count > MostSearchedInOrder)
            return Index.IndexOfUri(uri, _count) is >= 0 and var index ? _bindings[index].Prefix : null;
        foreach (NamespaceBinding binding in Bindings)
        {
            if (binding.Uri == uri && binding.Prefix.Length > 0)
                return binding.Prefix;
        }
        return null;
    }

    /// <summary>Binds a prefix, or unbinds it if the URI is empty. Gives this scope where nothing changes.</summary>
    public NamespaceScope With(string prefix, string uri)
    {
        int index = IndexOf(prefix);
        if (index < 0)
            return uri.Length == 0 || prefix == "xml" ? this : Append(new(prefix, uri));
        if (_bindings[index].Uri == uri)
            return this;
        if (uri.Length == 0)
            return _count == 1 ? Empty : new([.. Bindings[..index], .. Bindings[(index + 1)..]]);
        NamespaceBinding[] changed = [.. Bindings];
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
            changed ??= [.. Bindings];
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

    private NamespaceScope Append(NamespaceBinding binding)
    {
        if (_count <= MostSearchedInOrder)
            return new([.. Bindings, binding]);
        BindingIndex index = Index;
        if (!index.TryAppend(_count, binding))
            index = new([.. Bindings, binding, .. new NamespaceBinding[_count / 2]], _count + 1);
        return new(index, _count + 1, binding.Prefix.Length == 0 ? binding.Uri : DefaultNamespace);
    }

    private int IndexOf(string prefix)
    {
        ReadOnlySpan<NamespaceBinding> bindings = Bindings;
        if (bindings.Length > MostSearchedInOrder)
            return Index.IndexOfPrefix(prefix, _count);
        for (int i = 0; i < bindings.Length; i++)
        {
            if (bindings[i].Prefix == prefix)
                return i;
        }
        return -1;
    }
}
