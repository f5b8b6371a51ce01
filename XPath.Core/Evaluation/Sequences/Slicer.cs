namespace XPath.Core.Evaluation.Sequences;

/// <summary>
/// Gathers up to a number of items, after passing over some. What comes as one stored sequence is sliced, not copied.
/// </summary>
internal class Slicer(long skipped, long wanted) : ItemSink
{
    private Sequence _items;
    private ItemList? _more;

    public override bool MayStop => true;

    /// <summary>How many are still to be passed over.</summary>
    protected long Skipped { get; set; } = skipped;

    /// <summary>How many are still to be gathered.</summary>
    protected long Wanted { get; set; } = wanted;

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
