using Xslt.Runtime.Execution;
using Xslt.Runtime.Sorting;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Grouping;

/// <summary><c>xsl:for-each-group</c> (XSLT 4.0 §14).</summary>
internal sealed class ForEachGroup(Evaluator select, Grouper grouper, Sorter? sorter, Evaluator body, bool isStreamed)
    : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Context inner = context.WithScope(context.Xslt.WithoutRule);
        if (select is Pipelined && sorter is null && grouper is AdjacentGrouper adjacent)
        {
            var dealer = new Dealer(this, adjacent, inner, output);
            select.Feed(context, dealer);
            dealer.Deal(isLast: true);
            return;
        }
        Sequence population = select.Evaluate(context);
        Capacity.ReserveItems(population.Count);
        List<Group> groups = grouper.Deal(inner, population);
        int[]? order = sorter is null ? null : Sort(context, groups, sorter);
        for (int i = 0; i < groups.Count; i++)
            Push(inner, groups[order is null ? i : order[i]], i + 1, groups.Count, output);
    }

    private static int[] Sort(in Context context, List<Group> groups, Sorter sorter)
    {
        Sequence initialItems = Sequence.Adopt([.. groups.Select(group => group.Items.First)], groups.Count);
        return sorter.Order(context, initialItems, (scope, index) => scope with { Group = groups[index] });
    }

    private void Push(in Context context, Group group, int position, int size, OutputBuilder output)
    {
        RunGuard.Check();
        if (isStreamed)
            group = group with { OnlyAtDepth = context.Depth };
        Context focus = context.WithFocus(group.Items.First, position, size);
        body.Push(focus.WithScope(context.Xslt with { Group = group }), output);
    }

    /// <summary>Deals the items of a stream in batches, and holds back only the last group, which may go on.</summary>
    private sealed class Dealer(
        ForEachGroup instruction, AdjacentGrouper grouper, Context context, OutputBuilder output) : ItemSink
    {
        private readonly List<Item> _held = [];
        private int _batch = 2;
        private int _itemsDone;
        private int _groupsDone;

        public override bool Accept(Item item)
        {
            _held.Add(item);
            if (_held.Count == _batch)
                Deal(isLast: false);
            return true;
        }

        public void Deal(bool isLast)
        {
            List<Group> groups = grouper.Deal(context, Sequence.Adopt([.. _held], _held.Count), _itemsDone);
            int done = 0;
            foreach (Group group in groups.Take(isLast ? groups.Count : groups.Count - 1))
            {
                instruction.Push(context, group, ++_groupsDone, 0, output);
                done += (int)group.Items.Count;
            }
            _held.RemoveRange(0, done);
            _itemsDone = Capacity.Check((long)_itemsDone + done);

            // What is held back is dealt again, so each batch must add at least as much.
            _batch = 2 * _held.Count + 8;
        }
    }
}
