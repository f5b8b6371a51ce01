using XPath.Core.Evaluation.Variables;
using XPath.Core.Output;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>
/// A value that is kept in the frame or in the run: one slot says what it is good for, and the next holds it.
/// </summary>
/// <param name="slot">The first of those slots in the frame, or <see cref="InRun"/>.</param>
/// <param name="dependsOnRoot">Whether it is good only for the root that it was computed for.</param>
internal sealed class Cache(int slot, bool dependsOnRoot)
{
    public const int Slots = 2;

    /// <summary>In place of a slot of the frame.</summary>
    public const int InRun = -1;

    public static void Clear(in Context context, int slot) => context.Slots[slot] = default;

    public Entry In(in Context context) => new(
        slot == InRun ? context.Run.StateOf<Lasting>(this).Kept : context.Slots.AsSpan(slot, Slots), StampOf(context));

    /// <summary>Whether it is worth filling. Much of what could be kept for the run is asked for only once.</summary>
    public bool IsWanted(in Entry entry) => slot != InRun || entry.Ask();

    /// <summary>Nothing is kept for a focus that has no lasting root.</summary>
    private Item StampOf(in Context context) => !dependsOnRoot ? true
        : context.Value.Only is { IsNode: true } node ? node.AsNode.Root
        : Item.Absent;

    /// <summary>The slots of a cache, and what its value must be good for here.</summary>
    public readonly ref struct Entry(Span<Sequence> kept, Item stamp)
    {
        private readonly Span<Sequence> _kept = kept;

        public bool HasValue => stamp.IsPresent && _kept[0].Only.IsSame(stamp);

        public Sequence Value => _kept[1];

        public Sequence Set(Sequence value)
        {
            _kept[0] = stamp;
            return _kept[1] = value;
        }

        /// <summary>For a cache in the run: whether it was last asked for the same stamp, or has the value.</summary>
        public bool Ask()
        {
            bool wasAsked = _kept[Slots].Only.IsSame(stamp);
            _kept[Slots] = stamp;
            return wasAsked || HasValue;
        }
    }

    private sealed class Lasting
    {
        /// <summary>One more slot has the stamp that was last asked for.</summary>
        public Sequence[] Kept { get; } = new Sequence[Slots + 1];
    }
}

/// <summary>Starts a <see cref="Cache"/> afresh.</summary>
internal sealed class CacheScope(int slot, Evaluator body) : Evaluator
{
    public override Sequence Evaluate(in Context context) => Clear(context).Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) => Clear(context).Feed(context, sink);

    public override Item First(in Context context) => Clear(context).First(context);

    public override bool Test(in Context context) => Clear(context).Test(context);

    public override void Push(in Context context, OutputBuilder output) => Clear(context).Push(context, output);

    private Evaluator Clear(in Context context)
    {
        Cache.Clear(context, slot);
        return body;
    }
}

/// <summary>A cached value, which is filled only as far as it is read if it can be had in parts.</summary>
internal sealed class CachedValue(Cache cache, Evaluator value, bool canResume) : Evaluator
{
    public override bool IsAtHand(in Context context) =>
        cache.In(context) is { HasValue: true, Value.Only.Reference: not KeptValue { IsWhole: false } };

    public override Sequence Evaluate(in Context context)
    {
        Cache.Entry entry = cache.In(context);
        return !entry.HasValue ? entry.Set(value.Evaluate(context))
            : entry.Value.Only.Reference is KeptValue part ? entry.Set(part.Read(context))
            : entry.Value;
    }

    public override bool Feed(in Context context, ItemSink sink) =>
        !TryRead(context, out Sequence kept) ? value.Feed(context, sink)
        : kept.Only.Reference is KeptValue part ? part.Feed(context, sink)
        : kept.Feed(sink);

    public override Item First(in Context context) =>
        !TryRead(context, out Sequence kept) ? value.First(context)
        : kept.Only.Reference is KeptValue part ? part.First(context)
        : kept.First;

    public override bool Test(in Context context) =>
        !TryRead(context, out Sequence kept) ? value.Test(context)
        : kept.Only.Reference is KeptValue part ? part.Test(context, Location)
        : EffectiveBoolean.Of(kept, Location);

    /// <summary>Gives the value or a <see cref="KeptValue"/>, unless it is not worth keeping yet.</summary>
    private bool TryRead(in Context context, out Sequence kept)
    {
        Cache.Entry entry = cache.In(context);
        bool isWanted = cache.IsWanted(entry);
        kept = !isWanted ? default
            : entry.HasValue ? entry.Value
            : entry.Set(canResume ? new KeptValue(value, canResume) : value.Evaluate(context));
        return isWanted;
    }
}
