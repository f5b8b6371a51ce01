namespace XPath.Core.Trees;

/// <summary>Document order (XDM 4.0 §6.2) over sequences of GNodes. Every XNode stands before every JNode.</summary>
internal static class DocumentOrder
{
    private static readonly Property<Item> InOrder = new(AreInOrder, looksAtNeighbours: true);

    public static int Compare(Item first, Item second)
    {
        if (first.IsNode && first.Reference == second.Reference)
            return (int)(first.Bits - second.Bits);
        return first.IsNode != second.IsNode ? (first.IsNode ? -1 : 1)
            : first.IsNode ? first.AsNode.CompareTo(second.AsNode)
            : first.AsJNode.CompareTo(second.AsJNode);
    }

    /// <summary>
    /// The nodes in order and without duplicates. Most sequences are so already, and come back as they are.
    /// </summary>
    public static Sequence Sort(Sequence nodes)
    {
        if (!nodes.IsMultiple || IsSorted(nodes))
            return nodes;

        Item[] sorted = nodes.ToArray();
        if (!TrySortWithinTree(sorted))
            SortAcrossTrees(sorted);
        int count = 1;
        for (int i = 1; i < sorted.Length; i++)
        {
            if (Compare(sorted[count - 1], sorted[i]) != 0)
                sorted[count++] = sorted[i];
        }
        return Sequence.Adopt(sorted, count);
    }

    /// <summary>Whether a value is several GNodes, in order and without duplicates. A long one keeps the answer.</summary>
    public static bool IsSorted(Sequence items) =>
        items.Only.Reference is SharedBuffer<Item> buffer && buffer.Has(InOrder, items.Only.Bits);

    /// <summary>The index of a node in a sorted sequence, or else the complement of where it would be.</summary>
    public static long Find(Sequence sorted, Item node)
    {
        long low = 0;
        for (long high = sorted.Count - 1; low <= high;)
        {
            long middle = (low + high) / 2;
            int order = Compare(sorted[middle], node);
            if (order == 0)
                return middle;
            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return ~low;
    }

    /// <summary>Of two sorted sequences, the nodes that are in the left alone, in both, or in the right alone.</summary>
    public static Sequence Merge(Sequence left, Sequence right, bool keepsLeft, bool keepsBoth, bool keepsRight)
    {
        if (left.IsEmpty || right.IsEmpty)
            return right.IsEmpty ? (keepsLeft ? left : default) : keepsRight ? right : default;
        ReadOnlySpan<Item> first = left.AsSpan(), second = right.AsSpan();
        ItemList merged = ItemList.Rent();
        int i = 0, j = 0;
        while (i < first.Length && j < second.Length)
        {
            int order = Compare(first[i], second[j]);
            if (order < 0 ? keepsLeft : order > 0 ? keepsRight : keepsBoth)
                merged.Add(order <= 0 ? first[i] : second[j]);
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        merged.AddRange(keepsLeft ? first[i..] : []);
        merged.AddRange(keepsRight ? second[j..] : []);
        return merged.Finish();
    }

    private static bool AreInOrder(ReadOnlySpan<Item> items)
    {
        for (int i = 0; i < items.Length; i++)
        {
            if (!items[i].IsGNode || (i > 0 && Compare(items[i - 1], items[i]) >= 0))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Trees that have no place yet get theirs in the order in which they come, not in that of the sort.
    /// </summary>
    private static void SortAcrossTrees(Item[] nodes)
    {
        foreach (Item node in nodes)
            _ = (node.Reference as Tree)?.Order;
        nodes.AsSpan().Sort(Compare);
    }

    /// <summary>The nodes of one tree sort as plain integers.</summary>
    private static bool TrySortWithinTree(Item[] nodes)
    {
        if (nodes[0].Reference is not Tree tree)
            return false;
        Span<int> indexes = nodes.Length <= 128 ? stackalloc int[nodes.Length] : new int[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            if (nodes[i].Reference != tree)
                return false;
            indexes[i] = (int)nodes[i].Bits;
        }
        indexes.Sort();
        for (int i = 0; i < nodes.Length; i++)
            nodes[i] = new Node(tree, indexes[i]);
        return true;
    }
}
