using XPath.Core.Output;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>
/// A value that is kept in the frame or in the run: one slot says what it is good for, and the next holds it.
/// </summary>
internal sealed class Cache(int slot, bool dependsOnRoot)
{
    public const int Slots = 2;

    /// <summary>In place of a slot of the frame.</summary>
    public const int InRun = -1;

    public static void Clear(in Context context, int slot) => context.Slots[slot] = default;

    /// <summary>Whether it is worth filling. Much of what could be kept for the run is asked for only once.</summary>
    public bool IsWanted(in Context context) => slot != InRun || context.Run.StateOf<Lasting>(this).Ask();

    public bool TryGet(in Context context, out Sequence value)
    {
        Span<Sequence> kept = In(context);
        value = kept[1];
        return StampOf(context) is { IsPresent: true } stamp && kept[0].Only.IsSame(stamp);
    }

    public Sequence Set(in Context context, Sequence value)
    {
        Span<Sequence> kept = In(context);
        kept[0] = StampOf(context);
        return kept[1] = value;
    }

    private Span<Sequence> In(in Context context) =>
        slot == InRun ? context.Run.StateOf<Lasting>(this).Kept : context.Slots.AsSpan(slot, Slots);

    /// <summary>The root that the value was computed for. It is not kept for a focus that has no lasting root.</summary>
    private Item StampOf(in Context context) => !dependsOnRoot ? true
        : context.Value.Only is { IsNode: true } node ? node.AsNode.Root
        : Item.Absent;

    private sealed class Lasting
    {
        private bool _wasAsked;

        public Sequence[] Kept { get; } = new Sequence[Slots];

        /// <summary>False the first time.</summary>
        public bool Ask()
        {
            bool wasAsked = _wasAsked;
            _wasAsked = true;
            return wasAsked;
        }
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

internal sealed class CachedValue(Cache cache, Evaluator value) : Evaluator
{
    public override Sequence Evaluate(in Context context) =>
        cache.TryGet(context, out Sequence kept) ? kept : cache.Set(context, value.Evaluate(context));

    public override bool Feed(in Context context, ItemSink sink) =>
        cache.IsWanted(context) ? base.Feed(context, sink) : value.Feed(context, sink);

    public override Item First(in Context context) =>
        cache.IsWanted(context) ? base.First(context) : value.First(context);

    public override bool Test(in Context context) => cache.IsWanted(context) ? base.Test(context) : value.Test(context);
}
