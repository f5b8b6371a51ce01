using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;

namespace Xslt.Runtime.Grouping;

/// <summary>Makes groups of neighbours, and so can deal a population a part at a time.</summary>
internal abstract class AdjacentGrouper : Grouper
{
    public sealed override List<Group> Deal(in Context context, Sequence population) => Deal(context, population, 0);

    /// <summary>Deals a part of the population that starts a group, and has so many items before it.</summary>
    public abstract List<Group> Deal(in Context context, Sequence population, int before);
}

/// <summary><c>group-adjacent</c>: a group ends where the key changes.</summary>
internal sealed class GroupAdjacent(GroupingKey key) : AdjacentGrouper
{
    public override List<Group> Deal(in Context context, Sequence population, int before)
    {
        Collation collation = key.CollationIn(context);
        List<Group> groups = [];
        int size = (int)population.Count, start = 0;
        (Sequence Key, Item StandIn) open = default;
        for (int i = 0; i < size; i++)
        {
            RunGuard.Check();
            Sequence value = key.Select.Evaluate(context.WithFocus(population[i], before + i + 1, size));
            if (key.IsPlainText(value, collation) && AtomicEquality.Instance.Equals(value.Only.Text, open.StandIn))
                continue;

            value = KeyOf(value);
            Item standIn = key.StandIn(value, collation, context.Run);
            if (i > 0 && AtomicEquality.AreEqual(standIn, open.StandIn))
                continue;
            if (i > 0)
                groups.Add(new Group(population.Slice(start, i - start), open.Key));
            (start, open) = (i, (value, standIn));
        }

        if (size > 0)
            groups.Add(new Group(population.Slice(start), open.Key));
        return groups;
    }

    private Sequence KeyOf(Sequence value)
    {
        value = Atomization.Atomize(value);
        return key.IsComposite || value.IsSingle
            ? key.Kept(value)
            : throw ErrorCode.XTTE1100.Error(
                $"@group-adjacent must give one value for each item, but gives {value}", key.Select.Location);
    }
}

/// <summary>Cuts the population into runs that have no keys.</summary>
internal abstract class Splitter : AdjacentGrouper
{
    public sealed override List<Group> Deal(in Context context, Sequence population, int before)
    {
        List<Group> groups = [];
        int size = (int)population.Count, start = 0;
        for (int next = 1; next <= size; next++)
        {
            RunGuard.Check();
            Sequence group = population.Slice(start, next - start);
            if (next < size && !Splits(context.WithFocus(population[next], before + next + 1, size), group))
                continue;
            groups.Add(new Group(group));
            start = next;
        }

        return groups;
    }

    /// <summary>Whether a group ends before the context item.</summary>
    protected abstract bool Splits(in Context next, Sequence group);
}

/// <summary><c>group-starting-with</c> or <c>group-ending-with</c>.</summary>
internal sealed class SplitAtPattern(Evaluator pattern, bool isEnding) : Splitter
{
    protected override bool Splits(in Context next, Sequence group) =>
        pattern.Test(next.WithFocus(isEnding ? group.Last : next.Value));
}

/// <summary><c>split-when</c>, with the slots of <c>$group</c> and <c>$next</c>.</summary>
internal sealed class SplitWhen(int groupSlot, int nextSlot, Evaluator condition) : Splitter
{
    protected override bool Splits(in Context next, Sequence group)
    {
        next.Slots[groupSlot] = group;
        next.Slots[nextSlot] = next.Value;
        return condition.Test(next);
    }
}
