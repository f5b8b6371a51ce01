namespace XPath.Core.Evaluation.Sequences;

/// <summary>
/// Gathers up to a number of items, after passing over some. What comes as one stored sequence is sliced, not copied.
/// </summary>
internal class Slicer(long skipped, long wanted) : ItemSink
{
    private Sequence _items;
    private ItemList? _more;

    public override bool MayStop => Wanted < int.MaxValue;

    /// <summary>How many are still to be passed over.</summary>
    protected long Skipped { get; set; } = skipped;

    /// <summary>How many are still to be gathered.</summary>
    protected long Wanted { get; set; } = wanted;

    /// <summary>Some items of a value, which is computed no further than that.</summary>
    public static Sequence Take(Evaluator source, in Context context, long skipped, long wanted)
    {
        if (wanted >= int.MaxValue || source.IsAtHand(context))
            return source.Evaluate(context).Slice(skipped, wanted);
        if (wanted <= 0)
            return default;
        var slicer = new Slicer(skipped, wanted);
        source.Feed(context, slicer);
        return slicer.Finish();
    }

    public override bool Accept(Item item)
    {
        if (--Skipped >= 0)
            return true;
        Skipped = 0;
        Add(item);
        return Wanted > 0;
    }

    public override bool AcceptAll(Sequence items)
    {
        Sequence part = items.Slice(Skipped, Wanted);
        Skipped = Math.Max(Skipped - items.Count, 0);
        Add(part);
        return Wanted > 0;
    }

    /// <summary>The items. The sink must not be used again.</summary>
    public Sequence Finish() => _more?.Finish() ?? _items;

    protected void Add(Sequence items)
    {
        Wanted -= items.Count;
        if (_items.IsEmpty)
        {
            _items = items;
            return;
        }

        if (_more is null)
            (_more = ItemList.Rent()).AddRange(_items);
        _more.AddRange(items);
    }
}

/// <summary>An evaluator that often gives its items as one slice of a stored sequence, which need not be copied.</summary>
internal abstract class SlicingEvaluator : FeedingEvaluator
{
    public override Sequence Evaluate(in Context context)
    {
        var all = new Slicer(0, long.MaxValue);
        Feed(context, all);
        return all.Finish();
    }
}
