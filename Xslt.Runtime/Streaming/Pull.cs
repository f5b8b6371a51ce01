namespace Xslt.Runtime.Streaming;

/// <summary>
/// Turns an evaluator that feeds into items that can be asked for, as a merge of several streams needs.
/// </summary>
internal static class Pull
{
    private const int BatchSize = 256;

    /// <summary>The items must be grounded, because the source runs ahead by a batch.</summary>
    public static IEnumerable<Item> From(Evaluator source, Context context)
    {
        List<Item> batch = [];

        // Other evaluations of the same source may be under way.
        context = context.WithFrame([.. context.Slots]);
        using var producer = new Coroutine(self => source.Feed(context, new Batcher(batch, self)));
        while (!producer.HasEnded)
        {
            batch.Clear();
            producer.Resume();
            foreach (Item item in batch)
                yield return item;
        }
    }

    private sealed class Batcher(List<Item> batch, Coroutine producer) : ItemSink
    {
        public override bool Accept(Item item)
        {
            batch.Add(item);
            if (batch.Count == BatchSize)
                producer.Pause();
            return true;
        }
    }
}
