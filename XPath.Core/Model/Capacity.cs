namespace XPath.Core.Model;

/// <summary>
/// The most items or characters that one value can hold in memory. Storage asks before it grows, so a value that is too
/// large is refused before it is made.
/// </summary>
internal static class Capacity
{
    /// <summary>A little under the longest string that .NET can make.</summary>
    public const int Most = 1_000_000_000;

    private const int ItemBytes = 16;

    /// <summary>Storage for no more elements than this is never refused.</summary>
    private const int Small = 4096;

    /// <summary>For a count or a position, which takes no memory.</summary>
    public static int Check(long length) => length <= Most ? (int)length : throw TooLong(length);

    /// <summary>For so many elements of some size that are about to be allocated.</summary>
    public static int Reserve(long length, int elementBytes = sizeof(char))
    {
        if (Check(length) > Small)
            RunGuard.Expect(length * elementBytes);
        return (int)length;
    }

    /// <summary>For the items of a sequence, the members of an array or the entries of a map.</summary>
    public static int CheckItems(long count) => count <= Small || count <= RunGuard.Limits.Items
        ? Check(count)
        : throw RunGuard.Limits.Exceeded(ResourceLimit.Items);

    public static int ReserveItems(long count) => Reserve(CheckItems(count), ItemBytes);

    /// <summary>The size to grow a buffer to, so that it holds at least <paramref name="needed"/> elements.</summary>
    public static int Grow(int current, long needed, int elementBytes = sizeof(char)) =>
        Reserve(Math.Max(needed, Math.Min(2L * current, Most)), elementBytes);

    /// <summary>
    /// The same for items. There is no room beyond their limit, and no small last step towards it. If one of them is a
    /// node, there may be as many as its tree has: they take less memory than that already does.
    /// </summary>
    public static int GrowItems(int current, long needed, Item sample = default)
    {
        long doubled = 2L * current;
        int inTree = (sample.Reference as Trees.Tree)?.HeldCount ?? 0;
        int most = doubled <= Small ? int.MaxValue : Math.Min(Math.Max(RunGuard.Limits.Items, inTree), Most);
        long size = Math.Max(needed, doubled > most * 0.8 ? most : doubled);
        return size <= inTree ? Reserve(size, ItemBytes) : ReserveItems(size);
    }

    private static ProcessingException TooLong(long length) =>
        ErrorCode.XPDY0130.Error($"A value cannot have {length:N0} items or characters; the most is {Most:N0}");
}
