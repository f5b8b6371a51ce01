using Xslt.Runtime.Execution;
using Xslt.Runtime.Sorting;
using StableSort = XPath.Core.Functions.Comparing.StableSort;

namespace Xslt.Runtime.Merging;

/// <summary>An item, the source that it is from, and its combined merge key value.</summary>
internal readonly record struct MergeItem(Item Item, MergeSource Source, Sequence[] Key);

/// <summary>The current merge group and key (XSLT 4.0 §15.5).</summary>
internal sealed record MergeGroup(MergeSource[] Sources, ArraySegment<MergeItem> Members)
{
    public Sequence[] Key => Members[0].Key;

    /// <summary>The items from the source with a name or, for null, from all.</summary>
    public Sequence ItemsOf(string? sourceName)
    {
        if (sourceName is not null && !Sources.Any(source => source.Name == sourceName))
            throw ErrorCode.XTDE3490.Error($"No xsl:merge-source here is named \"{sourceName}\"");

        ItemList items = ItemList.Rent();
        foreach (MergeItem member in Members)
        {
            if (sourceName is null || member.Source.Name == sourceName)
                items.Add(member.Item);
        }

        return items.Finish();
    }
}

/// <summary>
/// <c>xsl:merge</c> (§15.2). The inputs are laid end to end and put through a stable merge sort, which leaves the items
/// of each group in the order that §15.5.1 asks for.
/// </summary>
internal sealed class Merge(MergeSource[] sources, Evaluator action) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        var order = new KeyOrder(SharedOrders(context), sources[0].Keys, context.Run);
        List<MergeItem> inputs = [];
        foreach (MergeSource source in sources)
        {
            foreach (Sequence input in source.Inputs(context))
                Add(inputs, context, source, input, order);
        }

        List<MergeGroup> groups = GroupsOf(inputs, order);
        XsltScope scope = context.Xslt.WithoutRule;
        for (int i = 0; i < groups.Count; i++)
        {
            scope.Run.CheckCancellation();
            Context focus = context.WithFocus(groups[i].Members[0].Item, i + 1, groups.Count);
            action.Push(focus.WithScope(scope with { MergeGroup = groups[i] }), output);
        }
    }

    private static void Add(List<MergeItem> all, in Context context, MergeSource source, Sequence input, KeyOrder order)
    {
        Context inner = context.WithScope(context.Xslt with { Rule = null, IsTemporary = true });
        int first = all.Count;
        foreach (Item item in input)
        {
            inner.Run.CheckCancellation();
            var key = new Sequence[source.Keys.Length];
            for (int k = 0; k < key.Length; k++)
                key[k] = source.Keys[k].ValueIn(inner.WithFocus(item), order.Orders[k].DataType);

            if (source.IsSorted && all.Count > first && order.Compare(all[^1].Key, key) > 0)
            {
                throw ErrorCode.XTDE2220.Error(
                    $"The input is not sorted: item {all.Count - first + 1}, {item}, belongs before the one it follows",
                    source.Select.Location);
            }

            all.Add(new MergeItem(item, source, key));
        }
    }

    private List<MergeGroup> GroupsOf(List<MergeItem> inputs, KeyOrder order)
    {
        int[] indexes = StableSort.Order(
            inputs.Count, (one, other) => order.Compare(inputs[one].Key, inputs[other].Key));
        MergeItem[] merged = Array.ConvertAll(indexes, index => inputs[index]);
        List<MergeGroup> groups = [];
        for (int start = 0, end = 1; start < merged.Length; end++)
        {
            if (end < merged.Length && order.Compare(merged[start].Key, merged[end].Key) == 0)
                continue;
            groups.Add(new MergeGroup(sources, new ArraySegment<MergeItem>(merged, start, end - start)));
            start = end;
        }

        return groups;
    }

    /// <summary>How each key compares, on which all the sources must agree (§15.4).</summary>
    private SortOrder[] SharedOrders(in Context context)
    {
        var orders = new SortOrder[sources[0].Keys.Length];
        for (int k = 0; k < orders.Length; k++)
        {
            orders[k] = sources[0].Keys[k].OrderIn(context);
            foreach (MergeSource source in sources.AsSpan(1))
            {
                if (source.Keys[k].OrderIn(context) is var other && !other.IsSameAs(orders[k]))
                {
                    throw ErrorCode.XTDE2210.Error(
                        "This merge key must have the same order, data type and collation as that of the first source",
                        source.Keys[k].Select.Location);
                }
            }
        }

        return orders;
    }

    /// <summary>Compares combined merge key values.</summary>
    private sealed class KeyOrder(SortOrder[] orders, SortKey[] keys, Run run)
    {
        public SortOrder[] Orders => orders;

        public int Compare(Sequence[] first, Sequence[] second)
        {
            for (int k = 0; k < orders.Length; k++)
            {
                int order = keys[k].Compare(first[k], second[k], orders[k].Collation, run, ErrorCode.XTTE2230);
                if (order != 0)
                    return orders[k].IsDescending ? -order : order;
            }

            return 0;
        }
    }
}
