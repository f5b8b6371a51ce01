namespace XPath.Core.Functions.Aggregates;

/// <summary>Counts items, for <c>fn:count</c>.</summary>
internal sealed class Counter : ItemSink
{
    public long Count { get; private set; }

    public override bool Accept(Item item)
    {
        Count++;
        return true;
    }

    public override bool AcceptAll(Sequence items) => AcceptRepeated(items, 1);

    public override bool AcceptRepeated(Sequence items, long times)
    {
        Count += items.Count * times;
        return Count >= 0 ? true : throw ErrorCode.FOAR0002.Error("There are too many items to count");
    }
}
