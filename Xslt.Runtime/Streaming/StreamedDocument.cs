using XPath.Core.Reading;
using Xslt.Runtime.Execution;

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
    private readonly StreamedAccumulators _accumulators;
    private readonly Func<ProcessingException, ProcessingException> _asInputError;

    /// <summary>Once the parser has failed, even within an <c>xsl:try</c>, there is no reading on.</summary>
    private ProcessingException? _failure;

    /// <summary>Opens a document. Its first window is read by <see cref="Start"/>.</summary>
    /// <param name="source">The XML.</param>
    /// <param name="uri">Its document URI.</param>
    /// <param name="options">How it is read.</param>
    /// <param name="accumulators">Those that apply to it.</param>
    /// <param name="asInputError">Gives what to raise for a fault in it.</param>
    public StreamedDocument(
        Source source,
        string? uri,
        ReadOptions options,
        StreamedAccumulators accumulators,
        Func<ProcessingException, ProcessingException> asInputError)
    {
        (_accumulators, _asInputError) = (accumulators, asInputError);
        XsltRun run = accumulators.Run;
        _reader = Reading(() => new WindowReader(source, uri, run.Resources, options)
        {
            Size = accumulators.Linkage.Top.Package.HoldsStreams ? int.MaxValue : run.Invocation.WindowSize,
            KeepsWhole = accumulators.IsCaptured,
        });
    }

    /// <summary>The window that was read last.</summary>
    public Tree Current { get; private set; } = null!;

    /// <summary>While several branches read the document: what lets the others catch up, and then moves on.</summary>
    public Action? Barrier { get; set; }

    /// <summary>The document that an item is an open node of, or null.</summary>
    public static StreamedDocument? Of(Item item) =>
        item.Reference is Tree { Window: { } window } && window.IsOpen(item.AsNode)
            ? (StreamedDocument)window.Document
            : null;

    /// <summary>The document node.</summary>
    public Node Start()
    {
        Current = Reading(() => _reader.Start(this));
        _accumulators.Apply(Current);
        return Current.Root;
    }

    /// <summary>Gives a sink what a downward path selects from an open node. False if the sink stopped it.</summary>
    /// <param name="origin">The node.</param>
    /// <param name="select">Evaluates the path, in document order, from the copy of the node in one window.</param>
    /// <param name="sink">It may read on within the node that it is given.</param>
    public bool Feed(Node origin, Func<Node, Sequence> select, ItemSink sink)
    {
        origin = Unread(origin);
        for (long last = -1; ; origin = InCurrent(origin))
        {
            Tree window = Current;
            foreach (Item item in select(origin))
            {
                if (item.AsNode.Place <= last)
                    continue;
                last = item.AsNode.Place;
                if (!sink.Accept(item))
                    return false;
            }
            if (window != Current)
                continue;
            if (Of(origin) is null)
                return true;
            Advance();
        }
    }

    /// <summary>An open node with all its content, in a window that has grown to hold it.</summary>
    public Node Whole(Node node)
    {
        node = Unread(node);
        if (Of(node) is null)
            return node;
        Tree shorter = Current;
        Current = Reading(() => _reader.Extend(shorter, node.Index));
        _accumulators.Extend(shorter, Current);
        return node with { Tree = Current };
    }

    /// <summary>Passes over what is left of an open node, and gives its copy in the window where it ends.</summary>
    public Node SkipToEnd(Node node)
    {
        while (Of(node = InCurrent(node)) is not null)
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

    private static ProcessingException Passed(Node node) =>
        ErrorCode.XTSE3430.Error($"The content of {node} has been streamed past, and cannot be read again");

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
}
