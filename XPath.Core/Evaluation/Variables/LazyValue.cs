using XPath.Core.Evaluation.Sequences;

namespace XPath.Core.Evaluation.Variables;

/// <summary>
/// A value that is computed only as far as it is read. For more items its expression is evaluated again, for four
/// times as many, which costs a constant factor at most. A reader's sink is never called from within that evaluation,
/// as the sink may read the same value. It is a carrier only so that it can wait in a slot: no expression sees it.
/// </summary>
internal abstract class LazyValue() : Carrier(ItemKind.Function)
{
    protected const long Everything = long.MaxValue;
    private const int Growth = 4;

    /// <summary>The first items of the value.</summary>
    public Sequence Known { get; private set; }

    public bool IsWhole { get; private set; }

    public Sequence Read(in Context reader)
    {
        if (!IsWhole)
            Fill(reader, Everything);
        return Known;
    }

    public Item First(in Context reader)
    {
        if (!IsWhole && Known.IsEmpty)
            Fill(reader, 1);
        return Known.First;
    }

    public bool Test(in Context reader, Location? location) =>
        First(reader).IsGNode || EffectiveBoolean.Of(Read(reader), location);

    public bool Feed(in Context reader, ItemSink sink)
    {
        if (IsWhole || !sink.MayStop)
            return Read(reader).Feed(sink);
        for (long given = 0; given < Known.Count || !IsWhole;)
        {
            if (given == Known.Count)
                Fill(reader, given < Everything / Growth ? Math.Max(given * Growth, 1) : Everything);
            Sequence next = Known.Slice(given);
            given = Known.Count;
            if (!next.Feed(sink))
                return false;
        }

        return true;
    }

    /// <summary>Calls <see cref="Compute"/> with the expression and its context.</summary>
    protected abstract void Fill(in Context reader, long count);

    /// <summary>Finds at least one more item, or that there is none.</summary>
    protected void Compute(Evaluator value, in Context context, long count)
    {
        if (count == Everything)
        {
            (Known, IsWhole) = (value.Evaluate(context), true);
            return;
        }

        var prefix = new Prefix(count);
        try
        {
            IsWhole = value.Feed(context, prefix);
        }
        catch (ProcessingException error) when (error.CanWait && prefix.Count > Known.Count)
        {
            // Nobody has asked for the item that fails. Whoever does will meet the error again.
        }

        Known = prefix.Finish();
    }

    /// <summary>
    /// Takes all of a sequence that is stored anyway, and does not stop there, as it may be the whole value.
    /// </summary>
    private sealed class Prefix(long count) : Slicer(0, count)
    {
        private readonly long _count = count;

        public long Count => _count - Wanted;

        public override bool Accept(Item item) => Wanted > 0 && base.Accept(item);

        public override bool AcceptAll(Sequence items)
        {
            if (Count > 0)
                return Wanted > 0 && base.AcceptAll(items);
            Add(items);
            return true;
        }
    }
}

/// <summary>The value of a cache. Whoever reads it has a context in which the expression gives the same.</summary>
internal sealed class KeptValue(Evaluator value, bool canResume) : LazyValue
{
    protected override void Fill(in Context reader, long count) => Compute(value, reader, canResume ? count : Everything);
}
