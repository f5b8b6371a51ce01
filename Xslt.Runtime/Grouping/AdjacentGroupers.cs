using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary>Makes groups of neighbours, and so can deal a population as it comes.</summary>
internal abstract class AdjacentGrouper : Grouper
{
    public sealed override List<Group> Deal(in Context context, Sequence population)
    {
        Boundaries boundaries = Start(context);
        List<Group> groups = [];
        int size = (int)population.Count, start = 0;
        for (int i = 0; i < size; i++)
        {
            RunGuard.Check();
            (Sequence group, Sequence? key) = (population.Slice(start, i - start), boundaries.Key);
            if (!boundaries.EndsBefore(context.WithFocus(population[i], i + 1, size), group))
                continue;
            groups.Add(new Group(group, key));
            start = i;
        }

        if (size > 0)
            groups.Add(new Group(population.Slice(start), boundaries.Key));
        return groups;
    }

    /// <summary>Starts on one population.</summary>
    public abstract Boundaries Start(in Context context);
}

/// <summary>Finds where the groups of one population end. It is asked once for each item, in order.</summary>
internal abstract class Boundaries
{
    /// <summary>The key of the group that the last item belongs to, if groups have keys.</summary>
    public Sequence? Key { get; protected set; }

    /// <summary>Whether a group ends before the context item.</summary>
    /// <param name="next">Has the item as its focus.</param>
    /// <param name="group">The group so far or, if nothing reads more, its end. Empty for the first item.</param>
    public abstract bool EndsBefore(in Context next, Sequence group);
}

/// <summary><c>group-adjacent</c>: a group ends where the key changes.</summary>
internal sealed class GroupAdjacent(GroupingKey key) : AdjacentGrouper
{
    public override Boundaries Start(in Context context) => new KeyChanges(key, key.CollationIn(context));

    private sealed class KeyChanges(GroupingKey key, Collation collation) : Boundaries
    {
        private Item _standIn;

        public override bool EndsBefore(in Context next, Sequence group)
        {
            Sequence value = key.Select.Evaluate(next);
            if (key.IsPlainText(value, collation) && AtomicEquality.Instance.Equals(value.Only.Text, _standIn))
                return false;
            value = KeyOf(value);
            Item standIn = key.StandIn(value, collation, next.Run);
            if (!group.IsEmpty && AtomicEquality.AreEqual(standIn, _standIn))
                return false;
            (Key, _standIn) = (value, standIn);
            return !group.IsEmpty;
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
}

/// <summary>Cuts the population into runs that have no keys.</summary>
internal abstract class Splitter : AdjacentGrouper
{
    public sealed override Boundaries Start(in Context context) => new Splits(this);

    /// <summary>Whether a group, which is not empty, ends before the context item.</summary>
    protected abstract bool EndsBefore(in Context next, Sequence group);

    private sealed class Splits(Splitter splitter) : Boundaries
    {
        public override bool EndsBefore(in Context next, Sequence group) =>
            !group.IsEmpty && splitter.EndsBefore(next, group);
    }
}

/// <summary><c>group-starting-with</c> or <c>group-ending-with</c>.</summary>
internal sealed class SplitAtPattern(Evaluator pattern, bool isEnding) : Splitter
{
    protected override bool EndsBefore(in Context next, Sequence group) =>
        pattern.Test(next.WithFocus(isEnding ? group.Last : next.Value));
}

/// <summary><c>split-when</c>, with the slots of <c>$group</c> and <c>$next</c>.</summary>
internal sealed class SplitWhen(int groupSlot, int nextSlot, Evaluator condition) : Splitter
{
    protected override bool EndsBefore(in Context next, Sequence group)
    {
        next.Slots[groupSlot] = group;
        next.Slots[nextSlot] = next.Value;
        return condition.Test(next);
    }
}
