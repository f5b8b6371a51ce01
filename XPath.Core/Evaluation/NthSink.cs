namespace XPath.Core.Evaluation;

/// <summary>Keeps the item at a position, counted from 1, and stops there.</summary>
internal sealed class NthSink(long position) : ItemSink
{
    private long _remaining = position;

    public Item Item { get; private set; }

    public override bool MayStop => true;

    public override bool Accept(Item item)
    {
        if (--_remaining > 0)
            return true;
        Item = item;
        return false;
    }

    public override bool AcceptAll(Sequence items)
    {
        if (_remaining <= items.Count)
            Item = items[_remaining - 1];
        _remaining -= items.Count;
        return _remaining > 0;
    }
}
