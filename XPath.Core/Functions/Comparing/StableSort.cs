namespace XPath.Core.Functions.Comparing;

/// <summary>
/// A merge sort. Unlike .NET's own it keeps equal elements in order, lets an error in a comparison pass as it is, and
/// ends however inconsistent the comparisons are.
/// </summary>
internal static class StableSort
{
    /// <summary>
    /// The indexes from 0 to <paramref name="count"/> - 1, in the order that a comparison of them gives.
    /// </summary>
    public static int[] Order(int count, Comparison<int> compare)
    {
        int[] order = new int[count];
        for (int i = 0; i < count; i++)
            order[i] = i;
        Sort(order, new int[count / 2], compare);
        return order;
    }

    private static void Sort(Span<int> order, Span<int> spare, Comparison<int> compare)
    {
        int middle = order.Length / 2;
        if (middle == 0)
            return;
        Sort(order[..middle], spare, compare);
        Sort(order[middle..], spare, compare);
        if (middle > 1 && compare(order[middle - 1], order[middle]) <= 0)
            return;
        order[..middle].CopyTo(spare);
        int left = 0, right = middle, next = 0;
        while (left < middle && right < order.Length)
            order[next++] = compare(spare[left], order[right]) <= 0 ? spare[left++] : order[right++];
        spare[left..middle].CopyTo(order[next..]);
    }
}
