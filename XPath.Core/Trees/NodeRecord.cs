namespace XPath.Core.Trees;

/// <summary>What a tree keeps for each node beside its code.</summary>
internal struct NodeRecord
{
    /// <summary>-1 for the root.</summary>
    public int Parent;

    /// <summary>An index into the tree's names.</summary>
    public int Name;

    /// <summary>A document or element: the index after its attributes. Any other node: where its text starts.</summary>
    public int Start;

    /// <summary>Complemented for a partial node.</summary>
    private int _end;

    /// <summary>
    /// A document or element: the index after its last descendant. Any other: where its text ends. No code can read
    /// the content of a node without this, so here it is stopped from taking a part of that for the whole.
    /// </summary>
    public int End
    {
        readonly get => _end >= 0 ? _end : StreamWindow.ThrowNotHeld();
        set => _end = value;
    }

    /// <summary>Whether this is a node of a <see cref="StreamWindow"/> that has content in other windows.</summary>
    public readonly bool IsPartial => _end < 0;

    /// <summary>As <see cref="End"/>, for code that knows that the tree may hold only a part of the node.</summary>
    public readonly int HeldEnd => _end ^ (_end >> 31);

    /// <summary>For a document or element. A partial one always has children.</summary>
    public readonly bool HasChildren => (uint)Start < (uint)_end;

    public void MarkPartial() => _end = ~HeldEnd;
}
