using System.Runtime.InteropServices;

namespace XPath.Core.Reading.Xml;

/// <summary>Gathers and checks the namespace declarations of a start tag (Namespaces in XML §3).</summary>
internal sealed class NamespaceDeclarations(EntityStack entities)
{
    private const int MostComparedInPairs = 16;
    private const int FreeBindings = 100;
    private const int CostOfBinding = 16;

    private readonly List<NamespaceBinding> _bindings = [];
    private HashSet<string>? _prefixes;
    private NamespaceBinding[] _lastBindings = [];
    private NamespaceScope? _lastOuter;
    private NamespaceScope? _lastInner;

    /// <summary>Gives null, or what is wrong with the declaration.</summary>
    public string? Add(string prefix, ReadOnlySpan<char> uri)
    {
        if (prefix == "xmlns" || uri is Namespaces.Xmlns)
            return $"Neither the prefix xmlns nor the namespace {Namespaces.Xmlns} can be declared";
        if ((prefix == "xml") != (uri is Namespaces.Xml))
            return $"The prefix xml and the namespace {Namespaces.Xml} belong to each other alone";
        if (uri.IsEmpty && prefix.Length > 0 && !entities.Declaration.IsVersion11)
            return $"The namespace of xmlns:{prefix} is empty, which only XML 1.1 allows";
        if (IsRepeated(prefix))
            return $"The attribute {(prefix.Length > 0 ? "xmlns:" : "xmlns")}{prefix} appears twice in this tag";
        entities.CheckNamespace(uri.Length);
        _bindings.Add(new NamespaceBinding(prefix, uri.ToString()));
        return null;
    }

    /// <summary>The scope inside the tag. Siblings that repeat the same declarations share one.</summary>
    public NamespaceScope ApplyTo(NamespaceScope outer)
    {
        ReadOnlySpan<NamespaceBinding> bindings = CollectionsMarshal.AsSpan(_bindings);
        if (outer != _lastOuter || !bindings.SequenceEqual(_lastBindings))
        {
            // A scope is a copy of the outer one, so ever new declarations under very many could fill the memory.
            entities.CountExpansion((long)CostOfBinding * Math.Max(0, outer.Bindings.Length - FreeBindings));
            (_lastOuter, _lastBindings, _lastInner) = (outer, bindings.ToArray(), outer.With(bindings));
        }
        _bindings.Clear();
        _prefixes = null;
        return _lastInner!;
    }

    private bool IsRepeated(string prefix)
    {
        if (_bindings.Count > MostComparedInPairs)
            return !(_prefixes ??= [.. _bindings.Select(binding => binding.Prefix)]).Add(prefix);
        foreach (NamespaceBinding binding in _bindings)
        {
            if (binding.Prefix == prefix)
                return true;
        }
        return false;
    }
}
