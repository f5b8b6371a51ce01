using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary><c>merge-when</c>: merges the first pair of groups that meets a condition, until none does.</summary>
/// <param name="firstSlot">That of <c>$group-a</c>.</param>
/// <param name="secondSlot">That of <c>$group-b</c>.</param>
/// <param name="condition">The sequence comparator.</param>
/// <param name="readsPosition">Whether it asks for the context position or size, which every merge changes.</param>
internal sealed class MergeWhen(int firstSlot, int secondSlot, Evaluator condition, bool readsPosition) : Grouper
{
    public override List<Group> Deal(in Context context, Sequence population)
    {
        List<Group> groups = [];
        foreach (Item item in population)
            groups.Add(new Group(item, groups.Count + 1));

        for (int first = 0; first < groups.Count;)
        {
            int second = first + 1;
            while (second < groups.Count && !Holds(context, groups, first, second))
                second++;
            first = second == groups.Count ? first + 1 : Merge(context, groups, first, second, population);
        }

        return groups;
    }

    private static Group Union(Group first, Group second, Sequence population)
    {
        Item[] positions = [.. first.Key!.Value.AsSpan(), .. second.Key!.Value.AsSpan()];
        Array.Sort(positions, (one, other) => one.Bits.CompareTo(other.Bits));
        Item[] items = Array.ConvertAll(positions, position => population[position.Bits - 1]);
        return new Group(Sequence.Adopt(items, items.Length), Sequence.Adopt(positions, positions.Length));
    }

    /// <summary>
    /// Merges two groups, and returns the index from which pairs are still to be tried. §14.1 starts again from the
    /// first pair, but of the earlier pairs only those with the merged group can now give another answer.
    /// </summary>
    private int Merge(in Context context, List<Group> groups, int first, int second, Sequence population)
    {
        while (first < second)
        {
            groups[first] = Union(groups[first], groups[second], population);
            groups.RemoveAt(second);
            if (readsPosition)
                return 0;

            (first, second) = (0, first);
            while (first < second && !Holds(context, groups, first, second))
                first++;
        }

        return second;
    }

    private bool Holds(in Context context, List<Group> groups, int first, int second)
    {
        RunGuard.Check();
        context.Slots[firstSlot] = groups[first].Items;
        context.Slots[secondSlot] = groups[second].Items;
        return condition.Test(
            readsPosition ? context.WithFocus(Sequence.Empty, first + 1, groups.Count) : context.WithoutFocus());
    }
}
