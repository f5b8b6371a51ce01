using System.Numerics;

namespace XPath.Core.Model;

/// <summary>Where a range of integers starts and which way it goes. Its length is in the bits of the sequence.</summary>
internal sealed class RangeStart(BigInteger first, int step) : Carrier(ItemKind.Range)
{
    /// <summary>The most integers that are ever put in memory for a range: 1.6 GB of them.</summary>
    private const long MostExpanded = 100_000_000;

    private readonly long? _small = BigInteger.Abs(first) < int.MaxValue ? (long)first : null;

    public int Step => step;

    public Item Plus(long offset) =>
        _small is long small && offset < long.MaxValue / 2
            ? small + (step * offset)
            : Item.Integer(first + (step * offset));

    public Item[] Expand(long count)
    {
        if (count > MostExpanded)
            throw ErrorCode.XPDY0130.Error($"A range of {count:N0} integers is too large to hold in memory");
        var items = new Item[count];
        for (int i = 0; i < items.Length; i++)
            items[i] = Plus(i);
        return items;
    }
}
