using XPath.Core.Output;

namespace XPath.Core.Evaluation;

/// <summary>
/// The executable form of an expression: immutable, shared by all runs, and chosen once by the
/// <see cref="EvaluatorFactory"/>. It has an entry point for each thing that a consumer may want, so that a condition
/// never builds a sequence, a node's text is never copied, and output is never a tree. Only <see cref="Evaluate"/> is
/// required; an evaluator overrides the others where it can do better.
/// </summary>
internal abstract class Evaluator
{
    public Location? Location { get; set; }

    /// <summary>An evaluator with the same <see cref="Text"/>, for a consumer that uses nothing else.</summary>
    public virtual Evaluator ForText => this;

    /// <summary>An evaluator whose value atomizes to the same, for a consumer that does nothing else with it.</summary>
    public virtual Evaluator ForAtomizing => this;

    /// <summary>The slot of a variable whose text is its own, if that holds a string or an untyped node. Else -1.</summary>
    public virtual int SlotOfText => -1;

    /// <summary>Whether the whole value is stored already, so that nothing is saved by asking for a part.</summary>
    public virtual bool IsAtHand(in Context context) => false;

    /// <summary>The whole value.</summary>
    public abstract Sequence Evaluate(in Context context);

    /// <summary>Gives the items to a sink as they are found. False if the sink stopped it.</summary>
    public virtual bool Feed(in Context context, ItemSink sink) => Evaluate(context).Feed(sink);

    /// <summary>The first item, or none. The rest may never be computed.</summary>
    public virtual Item First(in Context context) => Evaluate(context).First;

    /// <summary>The effective boolean value.</summary>
    public virtual bool Test(in Context context) => EffectiveBoolean.Of(Evaluate(context), Location);

    /// <summary>The string value of the first item, or no text if there is none.</summary>
    public virtual ReadOnlySpan<char> Text(in Context context) => First(context).Text;

    /// <summary>Adds the value to the output.</summary>
    public virtual void Push(in Context context, OutputBuilder output) => Feed(context, output);
}

/// <summary>An evaluator that finds its items one by one.</summary>
internal abstract class FeedingEvaluator : Evaluator
{
    public abstract override bool Feed(in Context context, ItemSink sink);

    public override Sequence Evaluate(in Context context)
    {
        ItemList items = ItemList.Rent();
        Feed(context, items);
        return items.Finish();
    }

    public override Item First(in Context context)
    {
        var first = new NthSink(1);
        Feed(context, first);
        return first.Item;
    }

    public override bool Test(in Context context)
    {
        var sink = new EffectiveBoolean();
        Feed(context, sink);
        return EffectiveBoolean.Of(sink.Seen, Location);
    }
}

/// <summary>An evaluator whose value is one boolean.</summary>
internal abstract class BooleanEvaluator : Evaluator
{
    public abstract override bool Test(in Context context);

    public sealed override Sequence Evaluate(in Context context) => Test(context);

    public sealed override Item First(in Context context) => Test(context);
}

/// <summary>An evaluator that sends events, as the instructions that make nodes do.</summary>
internal abstract class PushingEvaluator : Evaluator
{
    public abstract override void Push(in Context context, OutputBuilder output);

    public override Sequence Evaluate(in Context context)
    {
        ItemList items = ItemList.Rent();
        Feed(context, items);
        return items.Finish();
    }

    public override bool Feed(in Context context, ItemSink sink)
    {
        OutputBuilder output = OutputBuilder.ForItems(sink);
        Push(context, output);
        return output.Finish();
    }
}
