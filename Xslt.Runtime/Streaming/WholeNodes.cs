namespace Xslt.Runtime.Streaming;

/// <summary>Makes each open node whole as it passes, for a consumer that reads its content or keeps it.</summary>
/// <param name="source">Gives the items.</param>
/// <param name="atomizes">Whether to pass on typed values, which unlike nodes keep no window alive.</param>
internal sealed class WholeNodes(Evaluator source, bool atomizes) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink) => source.Feed(context, new Completer(sink, atomizes));

    private sealed class Completer(ItemSink next, bool atomizes) : ItemSink
    {
        public override bool Accept(Item item)
        {
            if (StreamedDocument.Of(item) is { } document)
                item = document.Whole(item.AsNode);
            return atomizes && !item.IsAtomic ? Atomization.Feed(item, next) : next.Accept(item);
        }
    }
}
