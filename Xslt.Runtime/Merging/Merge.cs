using Xslt.Runtime.Execution;
using Xslt.Runtime.Sorting;
using StableSort = XPath.Core.Functions.Comparing.StableSort;

namespace Xslt.Runtime.Merging;

/// <summary>
/// <c>xsl:merge</c> (§15.2). It holds the next item of each input in a queue. Of items with equal keys, that of the
/// earlier input leaves first, which gives each group the order that §15.5.1 asks for.
/// </summary>
/// <param name="sources">The sources.</param>
/// <param name="action">Runs for each group.</param>
/// <param name="needsSize">Whether the action asks for the number of groups, so that all must be made first.</param>
internal sealed class Merge(MergeSource[] sources, Evaluator action, bool needsSize) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        var order = new KeyOrder(SharedOrders(context), sources[0].Keys, context.Run);
        List<IEnumerator<MergeItem>> inputs = [];
        try
        {
            Context forKeys = context.WithScope(context.Xslt with { Rule = null, IsTemporary = true });
            foreach (MergeSource source in sources)
            {
                foreach (IEnumerable<Item> input in source.Inputs(context))
                    inputs.Add(InOrder(WithKeys(input, source, forKeys, order), source, order).GetEnumerator());
            }
            Push(context, GroupsOf(inputs, order), output);
        }
        finally
        {
            inputs.ForEach(input => input.Dispose());
        }
    }

    private static IEnumerable<MergeItem> WithKeys(
        IEnumerable<Item> input, MergeSource source, Context context, KeyOrder order)
    {
        foreach (Item item in input)
        {
            RunGuard.Check();
            var key = new Sequence[source.Keys.Length];
            for (int k = 0; k < key.Length; k++)
                key[k] = source.Keys[k].ValueIn(context.WithFocus(item), order.Orders[k].DataType);
            yield return new MergeItem(item, source.Name, key);
        }
    }

    private static IEnumerable<MergeItem> InOrder(IEnumerable<MergeItem> input, MergeSource source, KeyOrder order)
    {
        if (source.IsSorted)
            return Checked(input, source, order);
        MergeItem[] items = [.. input];
        return StableSort.Order(items.Length, (one, other) => order.Compare(items[one].Key, items[other].Key))
            .Select(index => items[index]);
    }

    private static IEnumerable<MergeItem> Checked(IEnumerable<MergeItem> input, MergeSource source, KeyOrder order)
    {
        Sequence[]? previous = null;
        foreach ((int index, MergeItem next) in input.Index())
        {
            if (previous is not null && order.Compare(previous, next.Key) > 0)
            {
                throw ErrorCode.XTDE2220.Error(
                    $"The input is not sorted: item {index + 1}, {next.Item}, belongs before the one it follows",
                    source.Select.Location);
            }
            previous = next.Key;
            yield return next;
        }
    }

    private IEnumerable<MergeGroup> GroupsOf(List<IEnumerator<MergeItem>> inputs, KeyOrder order)
    {
        var heads = new PriorityQueue<int, int>(Comparer<int>.Create(ByHead));
        for (int input = 0; input < inputs.Count; input++)
            Queue(input);
        string?[] names = Array.ConvertAll(sources, source => source.Name);
        List<MergeItem> members = [];
        while (heads.TryDequeue(out int input, out _))
        {
            members.Add(inputs[input].Current);
            Queue(input);
            if (heads.Count > 0 && order.Compare(members[0].Key, inputs[heads.Peek()].Current.Key) == 0)
                continue;
            yield return new MergeGroup(names, [.. members]);
            members.Clear();
        }

        int ByHead(int one, int other)
        {
            int byKey = order.Compare(inputs[one].Current.Key, inputs[other].Current.Key);
            return byKey != 0 ? byKey : one - other;
        }

        void Queue(int input)
        {
            if (inputs[input].MoveNext())
                heads.Enqueue(input, input);
        }
    }

    private void Push(in Context context, IEnumerable<MergeGroup> groups, OutputBuilder output)
    {
        List<MergeGroup>? all = needsSize ? [.. groups] : null;
        XsltScope scope = context.Xslt.WithoutRule;
        foreach ((int index, MergeGroup group) in (all ?? groups).Index())
        {
            Context focus = context.WithFocus(group.Members[0].Item, index + 1, all?.Count ?? 0);
            action.Push(focus.WithScope(scope with { MergeGroup = group }), output);
        }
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
