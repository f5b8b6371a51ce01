namespace XPath.Core.Evaluation.Variables;

internal sealed class VariableRead(int slot, bool mayBeDeferred = false) : Evaluator
{
    public int Slot => slot;

    /// <summary>Whether the slot may hold a <see cref="Pending"/> that needs the same frame.</summary>
    public bool MayBeDeferred => mayBeDeferred;

    public override int SlotOfText => slot;

    public override bool IsAtHand(in Context context) =>
        context.Slots[slot].Only.Reference is not Pending { IsWhole: false };

    public override Sequence Evaluate(in Context context) => Pending.ValueIn(context, slot);

    public override bool Feed(in Context context, ItemSink sink) => context.Slots[slot].Only.Reference is Pending pending
        ? pending.Feed(context, sink)
        : context.Slots[slot].Feed(sink);

    public override Item First(in Context context) => Pending.FirstIn(context, slot);

    public override bool Test(in Context context) => context.Slots[slot].Only.Reference switch
    {
        string text => text.Length > 0,
        Pending pending => pending.Test(context, Location),
        _ => EffectiveBoolean.Of(context.Slots[slot], Location),
    };

    public override ReadOnlySpan<char> Text(in Context context) => First(context).Text;
}
