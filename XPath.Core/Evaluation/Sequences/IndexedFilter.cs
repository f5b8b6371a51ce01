using System.Runtime.InteropServices;
using XPath.Core.Evaluation.Values;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>
/// Selects the items whose keys equal a value. The first few times it compares them all, as a filter does; after that it
/// builds a hash index. The index serves only strings, as other values compare with a node's text in their own ways.
/// </summary>
internal sealed class IndexedFilter(
    Evaluator source, Evaluator key, Evaluator value, GeneralComparer comparer, Cache cache)
    : FeedingEvaluator
{
    private const int ScansBeforeIndexing = 3;
    private const int FewestIndexed = 4;

    public override bool Feed(in Context context, ItemSink sink)
    {
        Cache.Entry entry = cache.In(context);
        if (!cache.IsWanted(entry))
            return Scan(context, source.Evaluate(context), sink);
        Sequence kept = entry.HasValue ? entry.Value : entry.Set(new Index(source.Evaluate(context)));
        var index = (Index)kept.Only.Reference!;
        if (++index.Uses == ScansBeforeIndexing && index.Items.Count >= FewestIndexed)
            index.ByKey = Build(context, index.Items);
        if (index.ByKey is null)
            return Scan(context, index.Items, sink);
        Sequence wanted = value.Evaluate(context);
        if (!GeneralComparer.IsText(wanted.Only))
            return Scan(context, index.Items, wanted, sink);
        return !index.ByKey.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(wanted.Only.Text, out Sequence found)
            || found.Feed(sink);
    }

    private bool Scan(in Context context, Sequence items, ItemSink sink) =>
        items.IsEmpty || Scan(context, items, value.Evaluate(context), sink);

    private bool Scan(in Context context, Sequence items, Sequence wanted, ItemSink sink)
    {
        foreach (Item item in items)
        {
            Sequence keys = key.Evaluate(context.WithFocus(item));
            if (comparer.Holds(keys, wanted, context.Run, Location) && !sink.Accept(item))
                return false;
        }
        return true;
    }

    /// <summary>Null if some key is not text.</summary>
    private Dictionary<string, Sequence>? Build(in Context context, Sequence items)
    {
        var byKey = new Dictionary<string, Sequence>();
        HashSet<string> seen = [];
        foreach (Item item in items)
        {
            seen.Clear();
            foreach (Item text in key.Evaluate(context.WithFocus(item)))
            {
                if (!GeneralComparer.IsText(text))
                    return null;
                string name = text.StringValue;
                ref Sequence group = ref CollectionsMarshal.GetValueRefOrAddDefault(byKey, name, out _);
                group = seen.Add(name) ? group.Concat(item) : group;
            }
        }
        return byKey;
    }

    /// <summary>A carrier only so that it can wait in a slot. No expression sees it.</summary>
    private sealed class Index(Sequence items) : Carrier(ItemKind.Function)
    {
        public Sequence Items { get; } = items;

        public long Uses { get; set; }

        public Dictionary<string, Sequence>? ByKey { get; set; }
    }
}
