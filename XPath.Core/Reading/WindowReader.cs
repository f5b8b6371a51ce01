using XPath.Core.Trees;

namespace XPath.Core.Reading;

/// <summary>
/// Reads a document as a series of small trees, its <see cref="StreamWindow"/>s. A window ends only after a child of
/// some node, so no text is split and every open node has children. A document that fits in one window becomes an
/// ordinary tree. A subclass is where the events come from.
/// </summary>
internal abstract class WindowReader(ReadOptions options, string? baseUri, string? documentUri) : IDisposable
{
    /// <summary>
    /// With this size, and the two fifths that a window may go beyond it, no array of a window is a large object, so
    /// dropping windows is cheap.
    /// </summary>
    public const int DefaultSize = 3500;

    /// <summary>Repeating ancestors of up to this size costs too little to matter.</summary>
    private const int Shallow = 64;

    private long[] _repeated = [];
    private long _first;
    private (long Full, long Overfull) _limits;
    private int _size;

    /// <summary>The node that must end before the window can, or -1.</summary>
    private int _toClose;

    /// <summary>The outermost node that has been the innermost open one in this window.</summary>
    private int _outermost;

    /// <summary>Says by their codes which nodes must lie within one window, if any must.</summary>
    public Func<int, bool>? KeepsWhole { get; set; }

    protected TreeBuilder Builder { get; } = options.NewBuilder();

    protected WindowSeries Series { get; private set; } = null!;

    /// <summary>Whether the window must take all the rest of the document, or of its outermost element.</summary>
    protected bool TakesTheRest =>
        _size == int.MaxValue || _toClose == 0 || (_toClose > 0 && Builder.ParentOf(_toClose) == 0);

    /// <summary>By how much the <see cref="TreeBuilder.Size"/> can grow before the window could be full.</summary>
    protected long Room => Math.Max(_limits.Full - Builder.Size, 0);

    /// <summary>Whether a window may end where only the document node is open.</summary>
    protected virtual bool MayEndAtTop => false;

    /// <summary>The first window.</summary>
    /// <param name="document">Becomes the <see cref="WindowSeries.Document"/> of them all.</param>
    /// <param name="size">The <see cref="TreeBuilder.Size"/> at which a window is full.</param>
    public Tree Start(object document, int size)
    {
        Builder.LargestCopied = 2 * DefaultSize;
        (Series, _size) = (new WindowSeries(document), size);
        return Read(size, toClose: -1);
    }

    /// <summary>The window after the last one read.</summary>
    public Tree Next(Tree last)
    {
        StreamWindow window = last.Window!;
        List<int> repeated = Excerpts.StartTagsTo(new Node(last, window.Innermost));
        _repeated = [.. repeated.Select(window.PlaceOf)];
        _first = window.PlaceOf(last.HeldCount);
        Excerpts.Send(last, repeated, window.Innermost, Builder);

        // A window has about as much that is new as it repeats, or the time would grow with the square of the depth.
        return Read(Math.Max(_size, Builder.Size - Shallow), toClose: -1);
    }

    /// <summary>
    /// The last window read, made to reach the end of one of its open nodes. Its indexes stay the same.
    /// </summary>
    public Tree Extend(Tree last, int open)
    {
        Excerpts.Send(last, Enumerable.Range(0, last.HeldCount), last.Window!.Innermost, Builder);
        return Read(0, open);
    }

    public virtual void Dispose() => Builder.Release();

    /// <summary>Sends events to the <see cref="Builder"/> until it <see cref="IsFull"/>. False at the end.</summary>
    protected abstract bool Fill();

    /// <summary>
    /// Whether the window should end after the last event. It goes a little further to end between records and not
    /// within one, as a node that must be made whole costs a second copy of its window.
    /// </summary>
    protected bool IsFull()
    {
        int open = Builder.Innermost;
        _outermost = Math.Min(_outermost, open);
        long size = Builder.Size;
        return size >= _limits.Full && (open == _outermost || size >= _limits.Overfull) && CanEnd(open);
    }

    private Tree Read(long more, int toClose)
    {
        RunGuard.Check();
        _limits = (Builder.Size + more, Builder.Size + more + (more * 2 / 5));
        (_toClose, _outermost) = (toClose, int.MaxValue);
        bool goesOn = Fill();

        int innermost = Builder.Innermost;
        while (Builder.Innermost >= 0)
            Builder.EndElement();
        Tree tree = Builder.Finish(baseUri, documentUri).Tree;
        if (goesOn || _first > 0 || toClose >= 0)
            new StreamWindow(Series, _repeated, _first, innermost).Describe(tree);

        // Asking for its place fixes it, so that documents come in the order in which they were read.
        _ = tree.Order;
        return tree;
    }

    private bool CanEnd(int open)
    {
        if (open < (MayEndAtTop ? 0 : 1) || !Builder.IsAfterChild || (_toClose >= 0 && !Builder.HasEnded(_toClose)))
            return false;
        _toClose = KeepsWhole is null ? -1 : Builder.FindOpen(KeepsWhole);
        return _toClose < 0;
    }
}
