namespace XPath.Core.Functions.Sequences;

/// <summary>Turns the positions that functions take, which may be any number, into indexes from 0.</summary>
internal static class Window
{
    private const long Far = long.MaxValue / 2;

    /// <summary>What <c>fn:subsequence</c> and <c>fn:substring</c> select. It may reach past the end.</summary>
    public static (long Start, long Count) Of(Item start, Item length)
    {
        if (start is { IsLong: true, Bits: > 0 } && (length.IsAbsent || length.IsLong))
            return (start.Bits - 1, length.IsAbsent ? Far : Math.Clamp(length.Bits, 0, Far));
        double first = Round(start.ToDouble());
        double end = length.IsAbsent ? double.PositiveInfinity : first + Round(length.ToDouble());
        first = Math.Max(first, 1);
        return end > first ? ((long)Math.Min(first - 1, Far), (long)Math.Min(end - first, Far)) : (0, 0);
    }

    /// <summary>
    /// What <c>fn:slice</c> selects of so many items: the first index, how many, and the step between them.
    /// </summary>
    public static (long First, long Count, long Step) OfSlice(long size, long start, long end, long step)
    {
        Int128 from = start == 0 ? (step < 0 ? size : 1) : start < 0 ? (Int128)size + start + 1 : start;
        Int128 to = end == 0 ? (step < 0 ? 1 : size) : end < 0 ? (Int128)size + end + 1 : end;
        step = step != 0 ? step : to >= from ? 1 : -1;
        Int128 stride = Int128.Abs(step), outside = step > 0 ? 1 - from : from - size;
        if (outside > 0)
            from += (outside + stride - 1) / stride * step;
        Int128 distance = step > 0 ? Int128.Min(to, size) - from : from - Int128.Max(to, 1);
        return distance < 0 ? (0, 0, 1) : ((long)from - 1, (long)(distance / stride) + 1, step);
    }

    private static double Round(double value) =>
        Math.Floor(value) is var floor && value - floor >= 0.5 ? floor + 1 : floor;
}
