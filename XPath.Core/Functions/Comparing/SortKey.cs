using XPath.Core.Evaluation.Values;

namespace XPath.Core.Functions.Comparing;

/// <summary>
/// A sort key definition (F&amp;O 4.0 §2.5.17). Without a function, a value is atomized to give its key.
/// </summary>
internal sealed record SortKey(FunctionItem? Function, AtomicComparer Comparer, bool IsDescending = false)
{
    public Sequence Of(Sequence value) => Function?.Call(value) ?? Atomization.Atomize(value);

    /// <summary>Compares two keys item by item. One that is the start of the other is the lesser.</summary>
    public int Compare(Sequence left, Sequence right)
    {
        if (IsDescending)
            (left, right) = (right, left);
        if (left.IsSingle && right.IsSingle)
            return Comparer.Compare(left.Only, right.Only);
        for (long i = 0; i < left.Count && i < right.Count; i++)
        {
            if (Comparer.Compare(left[i], right[i]) is not 0 and var order)
                return order;
        }
        return left.Count.CompareTo(right.Count);
    }
}
