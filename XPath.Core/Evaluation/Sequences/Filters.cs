using XPath.Core.Model.Atomic;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>The predicate truth value (XPath 4.0 §4.5).</summary>
internal static class Predicates
{
    /// <summary>Whether the value of a predicate keeps the item at a position.</summary>
    public static bool Keeps(Sequence value, long position, Location? location)
    {
        if (value.Only.IsLong)
            return value.Only.Bits == position;
        if (!value.First.IsNumeric)
            return EffectiveBoolean.Of(value, location);
        bool found = false;
        foreach (Item number in value)
            found |= PositionOf(number, location) == position;
        return found;
    }

    /// <summary>The least and the greatest position in a range. Where it has none, the last is below the first.</summary>
    public static (long First, long Last) BoundsOf(Sequence range)
    {
        (long one, long other) = (range.First.AsClampedLong, range.Last.AsClampedLong);
        return (Math.Max(Math.Min(one, other), 1), Math.Max(one, other));
    }

    /// <summary>The position that a number stands for, or 0 if it is not a whole number from 1 up.</summary>
    public static long PositionOf(Item number, Location? location)
    {
        if (number.IsLong)
            return Math.Max(number.Bits, 0);
        if (!number.IsNumeric)
            throw ErrorCode.FORG0006.Error($"A predicate that starts with a number cannot go on with {number}", location);
        double nearest = number.ToDouble();
        return nearest is >= 1 and < 1e18 && AtomicEquality.AreEqual(number, (long)nearest) ? (long)nearest : 0;
    }
}

/// <summary>A filter whose predicate is evaluated for each item.</summary>
internal sealed class Filter(Evaluator source, Evaluator predicate, bool mayBeNumeric, bool needsSize)
    : FocusLoop(source, needsSize)
{
    protected override bool Turn(in Context focus, ItemSink sink)
    {
        bool keeps = mayBeNumeric
            ? Predicates.Keeps(predicate.Evaluate(focus), focus.Position, Location)
            : predicate.Test(focus);
        return !keeps || sink.Accept(focus.Value.Only);
    }
}

/// <summary><c>E[N]</c> for a literal position, which stops the source there.</summary>
internal sealed class ItemAt(Evaluator source, long position) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        if (position == 1)
            return source.First(context);
        var nth = new NthSink(position);
        source.Feed(context, nth);
        return nth.Item;
    }
}

/// <summary><c>E[last()]</c></summary>
internal sealed class LastItem(Evaluator source) : Evaluator
{
    public override Sequence Evaluate(in Context context) => source.Evaluate(context).Last;
}

/// <summary>A filter whose predicate is the same for every item, such as <c>[$i]</c> or <c>[last() - 1]</c>.</summary>
internal sealed class Subscript(Evaluator source, Evaluator predicate, bool needsSize, bool stopsEarly) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        if (stopsEarly && !needsSize && !source.IsAtHand(context) && Positions(context) is var (from, to))
            return Slicer.Take(source, context, from - 1, to - from + 1);
        Sequence items = source.Evaluate(context);
        if (items.IsEmpty)
            return items;
        if (needsSize && items.Count > int.MaxValue)
            throw ErrorCode.XPDY0130.Error($"A position cannot be greater than {int.MaxValue:N0}", Location);
        Sequence value = predicate.Evaluate(context.WithFocus(items.First, 1, (int)Math.Min(items.Count, int.MaxValue)));
        if (!value.First.IsNumeric)
            return EffectiveBoolean.Of(value, Location) ? items : default;
        if (!value.IsMultiple)
            return Predicates.PositionOf(value.Only, Location) is > 0 and var position
                ? items.Slice(position - 1, 1)
                : default;
        if (!value.IsRange)
            return Pick(items, value);
        (long first, long last) = Predicates.BoundsOf(value);
        return last < first ? default : items.Slice(first - 1, last - first + 1);
    }

    /// <summary>
    /// The first and last position, if the predicate is a number or a range. It may fail where there are no items.
    /// </summary>
    private (long First, long Last)? Positions(in Context context)
    {
        try
        {
            Sequence value = predicate.Evaluate(context);
            return value.IsRange ? Predicates.BoundsOf(value)
                : !value.Only.IsNumeric ? null
                : Predicates.PositionOf(value.Only, Location) is > 0 and var position ? (position, position)
                : (1, 0);
        }
        catch (ProcessingException error) when (error.CanWait)
        {
            return null;
        }
    }

    private Sequence Pick(Sequence items, Sequence numbers)
    {
        SortedSet<long> positions = [];
        foreach (Item number in numbers)
            positions.Add(Predicates.PositionOf(number, Location));
        return [.. positions.GetViewBetween(1, items.Count).Select(position => items[position - 1])];
    }
}

/// <summary>The items of a value that has to be computed whole, last first.</summary>
internal sealed class Reversal(Evaluator source) : Evaluator
{
    public override Sequence Evaluate(in Context context) => source.Evaluate(context).Reverse();

    public override bool Feed(in Context context, ItemSink sink)
    {
        Sequence items = source.Evaluate(context);
        if (items.IsRange)
            return items.Reverse().Feed(sink);
        for (long i = items.Count - 1; i >= 0; i--)
        {
            RunGuard.Check(i);
            if (!sink.Accept(items[i]))
                return false;
        }

        return true;
    }

    public override Item First(in Context context) => source.Evaluate(context).Last;
}
