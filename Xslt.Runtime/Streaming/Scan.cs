using XPath.Core.Evaluation.Paths;

namespace Xslt.Runtime.Streaming;

/// <summary>
/// A path that only goes down, with no predicate that counts or looks within an element. Whether such a path selects a
/// node depends only on the node and its ancestors, so the ordinary evaluator can run on one window after another.
/// </summary>
internal sealed class Scan(Evaluator path) : FeedingEvaluator
{
    /// <summary>Gives a sink the children of an open node.</summary>
    public static bool FeedChildren(StreamedDocument document, Node parent, ItemSink sink) =>
        document.Feed(parent, copy => GeneralStep.Select(copy, Axis.Child, NodeTest.Any, null), sink);

    public override Sequence Evaluate(in Context context) =>
        StreamedDocument.Of(context.Value.Only) is null ? Select(context) : base.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) =>
        StreamedDocument.Of(context.Value.Only) is { } document
            ? Feed(document, context, sink)
            : Select(context).Feed(sink);

    private bool Feed(StreamedDocument document, Context context, ItemSink sink) =>
        document.Feed(context.Value.Only.AsNode, origin => Select(context.WithFocus(origin)), sink);

    private Sequence Select(in Context context) => DocumentOrder.Sort(path.Evaluate(context));
}
