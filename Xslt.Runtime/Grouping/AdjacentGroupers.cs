using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;

namespace Xslt.Runtime.Grouping;

/// <summary><c>group-adjacent</c>: a group ends where the key changes.</summary>
internal sealed class GroupAdjacent(GroupingKey key) : Grouper
{
    public override List<Group> Deal(in Context context, Sequence population)
    {
        Collation collation = key.CollationIn(context);
        List<Group> groups = [];
        int size = (int)population.Count, start = 0;
        (Sequence Key, Item StandIn) open = default;
        for (int i = 0; i < size; i++)
        {
            context.Run.CheckCancellation();
            Sequence value = key.Select.Evaluate(context.WithFocus(population[i], i + 1, size));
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
            ? GroupingKey.Normalize(value)
            : throw ErrorCode.XTTE1100.Error(
                $"@group-adjacent must give one value for each item, but gives {value}", key.Select.Location);
    }
}

/// <summary>Cuts the population into runs that have no keys.</summary>
internal abstract class Splitter : Grouper
{
    public sealed override List<Group> Deal(in Context context, Sequence population)
    {
        List<Group> groups = [];
        int size = (int)population.Count, start = 0;
        for (int next = 1; next <= size; next++)
        {
            context.Run.CheckCancellation();
            if (next < size && !Splits(context, population, start, next))
                continue;
            groups.Add(new Group(population.Slice(start, next - start)));
            start = next;
        }

        return groups;
    }

    /// <summary>Whether the group that starts at one index ends just before another.</summary>
    protected abstract bool Splits(in Context context, Sequence population, int start, int next);
}

/// <summary><c>group-starting-with</c> or <c>group-ending-with</c>.</summary>
internal sealed class SplitAtPattern(Evaluator pattern, bool isEnding) : Splitter
{
    protected override bool Splits(in Context context, Sequence population, int start, int next) =>
        pattern.Test(context.WithFocus(population[isEnding ? next - 1 : next]));
}

/// <summary><c>split-when</c>, with the slots of <c>$group</c> and <c>$next</c>.</summary>
internal sealed class SplitWhen(int groupSlot, int nextSlot, Evaluator condition) : Splitter
{
    protected override bool Splits(in Context context, Sequence population, int start, int next)
    {
        context.Slots[groupSlot] = population.Slice(start, next - start);
        context.Slots[nextSlot] = population[next];
        return condition.Test(context.WithFocus(population[next], next + 1, (int)population.Count));
    }
}
