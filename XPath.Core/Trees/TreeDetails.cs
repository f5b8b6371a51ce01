using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using XPath.Core.Output;

namespace XPath.Core.Trees;

/// <summary>An unparsed entity of a DTD. The system identifier is absolute where that was possible.</summary>
internal sealed record UnparsedEntity(string SystemId, string? PublicId);

/// <summary>The properties that only some trees or nodes have, by node index. Each is null until it is needed.</summary>
internal sealed class TreeDetails
{
    private List<int>? _scopeStarts;
    private List<NamespaceScope>? _scopes;
    private ConcurrentDictionary<int, Node[]>? _namespaceNodes;
    private ConcurrentDictionary<int, ChildIndex>? _childIndexes;
    private ConditionalWeakTable<object, object>? _shared;

    /// <summary>The URI that the document was read from.</summary>
    public string? DocumentUri { get; set; }

    /// <summary>For the one-node tree of a namespace node: the element that it belongs to.</summary>
    public Node Owner { get; init; }

    /// <summary>Which part of a streamed document the tree is.</summary>
    public StreamWindow? Window { get; set; }

    /// <summary>The attributes that a DTD gave the type ID, IDREF or IDREFS.</summary>
    public Dictionary<int, AttributeType>? AttributeTypes { get; set; }

    public Dictionary<string, UnparsedEntity>? UnparsedEntities { get; set; }

    /// <summary>The base URIs of the outermost elements and instructions of external entities.</summary>
    public Dictionary<int, string>? EntityBases { get; set; }

    /// <summary>Where each element starts, and each attribute's value, if the reader was asked to say.</summary>
    public List<Location?>? Locations { get; set; }

    /// <summary>The parts of text nodes for which XSLT 1.0 code has disabled output escaping.</summary>
    public Dictionary<int, List<Range>>? Unescaped { get; private set; }

    /// <summary>The attribute or element that holds each ID value. Built on first use.</summary>
    public Dictionary<string, int>? HoldersById { get; set; }

    /// <summary>Built on first use.</summary>
    public NameFilter? Names { get; set; }

    /// <summary>How often those could have been asked. Threads may lose a count, which does no harm.</summary>
    public int SearchesWithoutNames { get; set; }

    /// <summary>
    /// For a tree that the host holds: what runs have worked out from it alone, for later runs, under the part of a
    /// stylesheet that needs it. Null for any other tree.
    /// </summary>
    public ConditionalWeakTable<object, object>? Shared => _shared;

    public void MarkShared() => LazyInitializer.EnsureInitialized(ref _shared, () => []);

    public void MarkUnescaped(int index, Range part) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(Unescaped ??= [], index, out _) ??= []).Add(part);

    /// <summary>Records that the elements from an index on have a scope other than the element before.</summary>
    public void ChangeScope(int index, NamespaceScope scope)
    {
        (_scopeStarts ??= []).Add(index);
        (_scopes ??= []).Add(scope);
    }

    /// <summary>The scope of an element, or null where it is that of the first.</summary>
    public NamespaceScope? ScopeOf(int index)
    {
        if (_scopeStarts is null)
            return null;
        int found = CollectionsMarshal.AsSpan(_scopeStarts).BinarySearch(index);
        int change = found >= 0 ? found : ~found - 1;
        return change < 0 ? null : _scopes![change];
    }

    /// <summary>
    /// The namespace nodes of an element. Each is a tree of its own, made once so that it keeps its identity.
    /// </summary>
    public Node[] NamespaceNodesOf(Node element) =>
        LazyInitializer.EnsureInitialized(ref _namespaceNodes).GetOrAdd(element.Index, MakeNamespaceNodes, element);

    public ChildIndex ChildIndexOf(Node parent) => LazyInitializer.EnsureInitialized(ref _childIndexes)
        .GetOrAdd(parent.Index, (_, node) => new ChildIndex(node), parent);

    private static Node[] MakeNamespaceNodes(int index, Node element)
    {
        NamespaceBinding[] bindings = [new("xml", Namespaces.Xml), .. element.Scope.Bindings];
        return Array.ConvertAll(bindings, binding => Orphans.Namespace(binding, new TreeDetails { Owner = element }));
    }
}
