using XPath.Core.Output;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>A value that is kept in the frame: one slot says what it is good for, and the next holds it.</summary>
internal readonly struct Cache(int slot, bool dependsOnRoot)
{
    public const int Slots = 2;

    public static void Clear(in Context context, int slot) => context.Slots[slot] = default;

    public bool TryGet(in Context context, out Sequence value)
    {
        value = context.Slots[slot + 1];
        return StampOf(context) is { IsPresent: true } stamp && context.Slots[slot].Only.IsSame(stamp);
    }

    public Sequence Set(in Context context, Sequence value)
    {
        context.Slots[slot] = StampOf(context);
        return context.Slots[slot + 1] = value;
    }

    /// <summary>The root that the value was computed for. It is not kept for a focus that has no lasting root.</summary>
    private Item StampOf(in Context context) => !dependsOnRoot ? true
        : context.Value.Only is { IsNode: true } node ? node.AsNode.Root
        : Item.Absent;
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
}
