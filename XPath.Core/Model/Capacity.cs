namespace XPath.Core.Model;

/// <summary>The most items or characters that one value can hold in memory.</summary>
internal static class Capacity
{
    /// <summary>A little under the longest string that .NET can make.</summary>
    public const int Most = 1_000_000_000;

    private const int ItemBytes = 16;
    private const int SurelyAffordable = 1 << 22;

    public static int Check(long length) => length <= Most ? (int)length : throw TooLarge(length);

    /// <summary>The size to grow a buffer to, so that it holds at least <paramref name="needed"/> elements.</summary>
    public static int Grow(int current, long needed) => Math.Max(Check(needed), (int)Math.Min(2L * current, Most));

    /// <summary>
    /// The same for items. One sequence gets at most a quarter of the memory, so that the host lives on.
    /// </summary>
    public static int GrowItems(int current, long needed)
    {
        int size = Grow(current, needed);
        return size <= SurelyAffordable || size <= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 / ItemBytes
            ? size
            : throw TooLarge(needed);
    }

    private static ProcessingException TooLarge(long length) =>
        ErrorCode.XPDY0130.Error($"A value of {length:N0} items or characters is too large to hold in memory");
}
