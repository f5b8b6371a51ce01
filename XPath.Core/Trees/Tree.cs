using System.Buffers;
using System.Runtime.CompilerServices;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Trees;

/// <summary>
/// An immutable tree of XNodes, held as arrays in document order with each element followed by its attributes. A node
/// is an index, so order and identity are integer comparisons and the descendants of a node are a run of
/// <see cref="Codes"/>. The text nodes share one buffer and nothing else is in it, so the string value of an element
/// is a slice of that buffer. <see cref="Node"/> is the convenient view; hot loops read the arrays.
/// </summary>
internal sealed class Tree(int count, int[] codes, NodeRecord[] records, QName[] names, char[] text, char[] values)
    : Carrier(ItemKind.Node)
{
    private static long s_trees;

    /// <summary>The number of nodes in the arrays, be they all of a tree or only a window.</summary>
    public readonly int HeldCount = count;

    /// <summary>A <see cref="NodeCode"/> for each node. The arrays may be longer than <see cref="Count"/>.</summary>
    public readonly int[] Codes = codes;

    public readonly NodeRecord[] Records = records;

    private long _order;
    private TreeDetails? _details;

    /// <summary>The base URI of the root, before any <c>xml:base</c>.</summary>
    public string? BaseUri { get; init; }

    /// <summary>The scope of the first element, and of all others unless the details say otherwise.</summary>
    public NamespaceScope FirstScope { get; init; } = NamespaceScope.Empty;

    /// <summary>Whether the arrays came from the shared pools and may go back there.</summary>
    public bool IsPooled { get; init; }

    /// <summary>
    /// The type annotations by index, or null if all nodes are untyped: the one test on every hot path.
    /// </summary>
    public Annotation?[]? Annotations { get; init; }

    /// <summary>The number of nodes. It is an error to ask this of a window, as it is to search one.</summary>
    public int Count => Records[0].IsPartial ? StreamWindow.ThrowNotHeld() : HeldCount;

    /// <summary>A measure of its memory: the nodes, and one more for every eight characters.</summary>
    public long Size => HeldCount + (((long)text.Length + values.Length) >> 3);

    public Node Root => new(this, 0);

    /// <summary>The names of its nodes. Some may be there twice, or belong to no node.</summary>
    public ReadOnlySpan<QName> Names => names;

    /// <summary>What most trees have none of. Null until there is something.</summary>
    public TreeDetails? Details { get => _details; init => _details = value; }

    /// <summary>The place of this tree among all trees in document order. It is fixed when first asked for.</summary>
    public long Order
    {
        get
        {
            if (_order == 0)
                Interlocked.CompareExchange(ref _order, Window?.Series.Order ?? NextOrder(), 0);
            return _order;
        }
    }

    /// <summary>Null unless the tree is a part of a streamed document.</summary>
    public StreamWindow? Window => _details?.Window;

    /// <summary>The last place that any thread has given to a tree.</summary>
    public static long LastOrder => Volatile.Read(ref s_trees);

    public static long NextOrder() => Interlocked.Increment(ref s_trees);

    public TreeDetails EnsureDetails() => LazyInitializer.EnsureInitialized(ref _details, () => new TreeDetails());

    public NodeKind KindOf(int index) => NodeCode.KindOf(Codes[index]);

    public bool IsContainer(int index) => KindOf(index) <= NodeKind.Element;

    /// <summary>The name of a node that has one.</summary>
    public QName NameOf(int index) => names[Records[index].Name];

    /// <summary>The index after a node and all that it contains: its next sibling, if it has one.</summary>
    public int After(int index) => IsContainer(index) ? Records[index].End : index + 1;

    /// <summary>The index after as much of a node as the tree holds.</summary>
    public int AfterHeld(int index) => IsContainer(index) ? Records[index].HeldEnd : index + 1;

    /// <summary>The string value of a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> TextOf(int index)
    {
        NodeKind kind = KindOf(index);
        ref NodeRecord record = ref Records[index];
        if (kind <= NodeKind.Element)
        {
            // Most elements whose text is asked for have nothing else.
            if (record.End != record.Start + 1 || Codes[record.Start] != (int)NodeKind.Text)
                return TextWithin(index);
            record = ref Records[record.Start];
        }

        return (kind is NodeKind.Text or <= NodeKind.Element ? text : values)
            .AsSpan(record.Start, record.End - record.Start);
    }

    /// <summary>The namespaces in scope on an element.</summary>
    public NamespaceScope ScopeOf(int index) => _details?.ScopeOf(index) ?? FirstScope;

    /// <summary>The attribute of a node that has the given code, or -1.</summary>
    public int FindAttribute(int index, int code)
    {
        int[] codes = Codes;
        if (NodeCode.KindOf(codes[index]) != NodeKind.Element)
            return -1;
        for (int i = index + 1, end = Records[index].Start; i < end; i++)
        {
            if (codes[i] == code)
                return i;
        }
        return -1;
    }

    /// <summary>The previous sibling of a node, or -1. The node before a child lies within that sibling.</summary>
    public int PreviousSibling(int index)
    {
        NodeRecord[] records = Records;
        int parent = records[index].Parent;
        if (parent >= 0 && records[parent].IsPartial)
            StreamWindow.ThrowNotHeld();
        if (parent < 0 || index <= records[parent].Start)
            return -1;
        int previous = index - 1;
        while (records[previous].Parent != parent)
            previous = records[previous].Parent;
        return previous;
    }

    /// <summary>The last child of a document or element, or -1.</summary>
    public int LastChild(int index)
    {
        int last = Records[index].End - 1;
        if (last < Records[index].Start)
            return -1;
        while (Records[last].Parent != index)
            last = Records[last].Parent;
        return last;
    }

    /// <summary>Gives the arrays to the next tree. The caller must know that no node of this one is held.</summary>
    public void Recycle()
    {
        if (!IsPooled)
            return;
        ArrayPool<int>.Shared.Return(Codes);
        ArrayPool<NodeRecord>.Shared.Return(Records);
        ArrayPool<char>.Shared.Return(text);
        ArrayPool<char>.Shared.Return(values);
    }

    private ReadOnlySpan<char> TextWithin(int index)
    {
        NodeRecord[] records = Records;
        int first = records[index].Start, last = records[index].End - 1;
        if (first > last)
            return [];
        if (Codes[first] != (int)NodeKind.Text || Codes[last] != (int)NodeKind.Text)
        {
            ReadOnlySpan<int> within = Codes.AsSpan(first, last + 1 - first);
            int offset = within.IndexOf((int)NodeKind.Text);
            if (offset < 0)
                return [];
            (first, last) = (first + offset, first + within.LastIndexOf((int)NodeKind.Text));
        }
        return text.AsSpan(records[first].Start, records[last].End - records[first].Start);
    }
}
