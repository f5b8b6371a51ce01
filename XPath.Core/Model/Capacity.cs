namespace XPath.Core.Model;

/// <summary>The most items or characters that one value can hold in memory.</summary>
internal static class Capacity
{
    /// <summary>A little under the longest string that .NET can make.</summary>
    public const int Most = 1_000_000_000;

    public static int Check(long length) => length <= Most
        ? (int)length
        : throw ErrorCode.XPDY0130.Error($"A value of {length:N0} items or characters is too large to hold in memory");

    /// <summary>The size to grow a buffer to, so that it holds at least <paramref name="needed"/> elements.</summary>
    public static int Grow(int current, long needed) => Math.Max(Check(needed), (int)Math.Min(2L * current, Most));
}
