using System.Runtime.CompilerServices;

namespace XPath.Core.Functions.Sequences;

/// <summary>Turns the positions that functions take, which may be any number, into indexes from 0.</summary>
internal static class Window
{
    private const long Far = long.MaxValue / 2;

    /// <summary>What <c>fn:subsequence</c> and <c>fn:substring</c> select. It may reach past the end.</summary>
    public static (long Start, long Count) Of(Item start, Item length)
    {
        if (IsSmallInteger(start, out long from) && (length.IsAbsent | IsSmallInteger(length, out long count)))
            return (Math.Max(from - 1, 0), length.IsAbsent ? Far : Math.Max(count + Math.Min(from - 1, 0), 0));
        double first = Round(start.ToDouble());
        double end = length.IsAbsent ? double.PositiveInfinity : first + Round(length.ToDouble());
        first = Math.Max(first, 1);
        return end > first ? ((long)Math.Min(first - 1, Far), (long)Math.Min(end - first, Far)) : (0, 0);
    }

    /// <summary>In XSLT 1.0 the integers that are computed are doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSmallInteger(Item number, out long value)
    {
        value = number.IsDouble ? double.ConvertToIntegerNative<int>(number.AsDouble) : (int)number.Bits;
        return number.IsDouble ? value == number.AsDouble : number.IsLong && value == number.Bits;
    }

    /// <summary>
    /// What <c>fn:slice</c> selects of so many items: the first index, how many, and the step between them.
    /// </summary>
    public static (long First, long Count, long Step) OfSlice(long size, long start, long end, long step)
    {
        Int128 from = PositionOf(start, size, ifZero: step < 0 ? size : 1);
        Int128 to = PositionOf(end, size, ifZero: step < 0 ? 1 : size);
        if (step == 0)
            step = to >= from ? 1 : -1;
        // A start outside the sequence moves into it by whole steps.
        Int128 stride = Int128.Abs(step), outside = step > 0 ? 1 - from : from - size;
        if (outside > 0)
            from += (outside + stride - 1) / stride * step;
        Int128 distance = step > 0 ? Int128.Min(to, size) - from : from - Int128.Max(to, 1);
        return distance < 0 ? (0, 0, 1) : ((long)from - 1, (long)(distance / stride) + 1, step);
    }

    /// <summary>A negative position counts from the end.</summary>
    private static Int128 PositionOf(long given, long size, long ifZero) => given switch
    {
        0 => ifZero,
        < 0 => (Int128)size + given + 1,
        _ => given,
    };

    /// <summary>A half goes up, as in <c>fn:round</c>.</summary>
    private static double Round(double value)
    {
        double floor = Math.Floor(value);
        return value - floor >= 0.5 ? floor + 1 : floor;
    }
}
