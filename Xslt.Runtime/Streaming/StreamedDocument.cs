using XPath.Core.Reading;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Streaming;

/// <summary>
/// A document that is read once, a window at a time. A window is an ordinary tree, so a node that ends within its
/// window needs nothing special of any evaluator. Only the few <em>open</em> nodes, whose content goes on, come here:
/// to have a selection from them fed window by window, or to be made whole. A window is gone once no node of it is
/// held, and the streamability analysis has shown that nothing will ask for it again.
/// </summary>
internal sealed class StreamedDocument : IDisposable
{
    private readonly WindowReader _reader;
    private readonly IStreamedAccumulators _accumulators;
    private readonly Func<ProcessingException, ProcessingException> _asInputError;

    /// <summary>Once the parser has failed, even within an <c>xsl:try</c>, there is no reading on.</summary>
    private ProcessingException? _failure;

    /// <summary>Opens a document. Its first window is read by <see cref="Start"/>.</summary>
    /// <param name="open">Gives what reads it.</param>
    /// <param name="accumulators">Those that apply to it.</param>
    /// <param name="asInputError">Gives what to raise for a fault in it.</param>
    public StreamedDocument(
        Func<WindowReader> open,
        IStreamedAccumulators accumulators,
        Func<ProcessingException, ProcessingException> asInputError)
    {
        (_accumulators, _asInputError) = (accumulators, asInputError);
        _reader = Reading(open);
        _reader.KeepsWhole = accumulators.IsCaptured;
    }

    public WindowReader Reader => _reader;

    /// <summary>The window that was read last.</summary>
    public Tree Current { get; private set; } = null!;

    /// <summary>While several branches read the document: what lets the others catch up, and then moves on.</summary>
    public Action? Barrier { get; set; }

    /// <summary>The document that an item is a partial node of, or null.</summary>
    public static StreamedDocument? Of(Item item) =>
        item.Reference is Tree { Window: { } window } && item.AsNode.IsPartial
            ? (StreamedDocument)window.Series.Document
            : null;

    /// <summary>The document node.</summary>
    public Node Start(XsltRun run, Linkage linkage)
    {
        bool isHeld = linkage.Top.Package.Traits.HoldsStreams;
        Current = Reading(() => _reader.Start(this, isHeld ? int.MaxValue : run.Invocation.WindowSize));
        _accumulators.Apply(Current);
        return Current.Root;
    }

    /// <summary>Gives a sink what a downward path selects from an open node. False if the sink stopped it.</summary>
    /// <param name="origin">The node.</param>
    /// <param name="select">Feeds what the path selects, in document order, from the node's copy in one window.</param>
    /// <param name="sink">It may read on within the node that it is given, unless the nodes may nest.</param>
    /// <param name="mayNest">Whether the sink may want nodes that lie within others.</param>
    public bool Feed(Node origin, Func<Node, ItemSink, bool> select, ItemSink sink, bool mayNest = false)
    {
        origin = Unread(origin);
        var fresh = new NewNodes(this, sink, mayNest);
        for (; ; origin = InCurrent(origin))
        {
            Tree window = Current;
            if (!select(origin, fresh))
                return false;
            if (window != Current)
                continue;
            if (!IsOpen(origin))
                return true;
            Advance();
        }
    }

    /// <summary>An open node with all its content, in a window that has grown to hold it.</summary>
    public Node Whole(Node node)
    {
        node = Unread(node);
        if (!node.IsPartial)
            return node;
        Tree shorter = Current;
        Current = Reading(() => _reader.Extend(shorter, node.Index));
        _accumulators.Extend(shorter, Current);
        return node with { Tree = Current };
    }

    /// <summary>Passes over what is left of an open node, and gives its copy in the window where it ends.</summary>
    public Node SkipToEnd(Node node)
    {
        while (IsOpen(node) && IsOpen(node = InCurrent(node)))
            Advance();
        return node;
    }

    /// <summary>Returns once there is a new current window.</summary>
    public void Advance()
    {
        if (Barrier is not null)
        {
            Barrier();
            return;
        }
        Tree last = Current;
        Current = Reading(() => _reader.Next(last));
        _accumulators.Continue(last, Current);
    }

    public void Dispose() => _reader.Dispose();

    private static bool IsOpen(Node node) => node.Tree.Window!.IsOpen(node);

    private static ProcessingException Passed(Node node) =>
        StreamWindow.CannotStream($"The content of {node} has gone by, and cannot be read again");

    private Node Unread(Node node) => node.Place >= Current.Window!.First ? InCurrent(node) : throw Passed(node);

    private Node InCurrent(Node node) =>
        Current.Window!.IndexOf(node.Place) is >= 0 and var index ? new Node(Current, index) : throw Passed(node);

    private T Reading<T>(Func<T> read)
    {
        try
        {
            if (_failure is null)
                return read();
        }
        catch (ProcessingException error)
        {
            _failure = _asInputError(error);
        }
        throw _failure;
    }

    /// <summary>
    /// Passes on the nodes that no earlier window had, and sees to it that none is lost when the sink moves the stream.
    /// </summary>
    private sealed class NewNodes(StreamedDocument document, ItemSink next, bool mayNest) : ItemSink
    {
        private long _last = -1;

        public override bool Accept(Item item)
        {
            long place = item.AsNode.Place;
            if (place <= _last)
                return true;
            _last = place;
            Tree before = document.Current;
            if (!next.Accept(item))
                return false;
            if (document.Current == before || document.Current.Window!.First == before.Window!.First)
                return true;
            return !mayNest && document.Current.Window.IndexOf(place) >= 0 ? true : throw Passed(item.AsNode);
        }
    }
}
