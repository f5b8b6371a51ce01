using System.Numerics;

namespace XPath.Core.Model;

/// <summary>Where a range of integers starts and which way it goes. Its length is in the bits of the sequence.</summary>
internal sealed class RangeStart(BigInteger first, int step) : Carrier(ItemKind.Range)
{
    private readonly long? _small = BigInteger.Abs(first) < int.MaxValue ? (long)first : null;

    public int Step => step;

    /// <summary>Every loop over a range comes here, and so none goes on once its run is stopped.</summary>
    public Item Plus(long offset)
    {
        RunGuard.Check();
        return _small is long small && offset < long.MaxValue / 2
            ? small + (step * offset)
            : Item.Integer(first + (step * offset));
    }

    public Item[] Expand(long count)
    {
        var items = new Item[Capacity.ReserveItems(count)];
        for (int i = 0; i < items.Length; i++)
            items[i] = Plus(i);
        return items;
    }
}
