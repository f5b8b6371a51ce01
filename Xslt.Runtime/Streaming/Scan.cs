namespace Xslt.Runtime.Streaming;

/// <summary>
/// A path that only goes down, with no predicate that counts or looks within an element. Whether such a path selects a
/// node depends only on the node and its ancestors, so the ordinary evaluator can run on one window after another.
/// </summary>
/// <param name="path">Its steps are marked as <see cref="StepExpr.Scans"/>.</param>
/// <param name="isSorted">Whether it finds its nodes in document order.</param>
/// <param name="mayNest">Whether its consumer may want nodes that lie within others.</param>
internal sealed class Scan(Evaluator path, bool isSorted, bool mayNest) : FeedingEvaluator
{
    /// <summary>Gives a sink the children of an open node.</summary>
    public static bool FeedChildren(StreamedDocument document, Node parent, ItemSink sink) =>
        document.Feed(parent, FeedHeldChildren, sink);

    public override Sequence Evaluate(in Context context) =>
        StreamedDocument.Of(context.Value.Only) is null ? Select(context) : base.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) =>
        StreamedDocument.Of(context.Value.Only) is { } document
            ? Feed(document, context, sink)
            : FeedWithinWindow(context, sink);

    private static bool FeedHeldChildren(Node parent, ItemSink sink)
    {
        foreach (Node child in parent.AlongHeld(Axis.Child))
        {
            if (!sink.Accept(child))
                return false;
        }
        return true;
    }

    private bool Feed(StreamedDocument document, Context context, ItemSink sink) => document.Feed(
        context.Value.Only.AsNode, (origin, nodes) => FeedWithinWindow(context.WithFocus(origin), nodes), sink, mayNest);

    private bool FeedWithinWindow(in Context context, ItemSink sink) =>
        isSorted ? path.Feed(context, sink) : Select(context).Feed(sink);

    private Sequence Select(in Context context) => DocumentOrder.Sort(path.Evaluate(context));
}
