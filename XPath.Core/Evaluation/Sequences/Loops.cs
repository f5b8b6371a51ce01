using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>The slot of a variable that a loop sets, and the coercion to its declared type.</summary>
internal sealed record RangeVariable(int Slot, Coercion? Coercion, Role Role)
{
    public void Set(in Context context, Sequence value) =>
        context.Slots[Slot] = Coercion is null ? value : Coercion.Apply(value, Role);
}

/// <summary>A <c>for</c> clause over items, over the members of arrays or over the entries of maps.</summary>
internal sealed class ForLoop(
    ForKind kind, Evaluator source, RangeVariable? value, RangeVariable? key, RangeVariable? position, Evaluator body)
    : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink)
    {
        if (kind == ForKind.Items)
            return source.Feed(context, new Turns(this, context, sink));
        long count = 0;
        foreach (Item item in source.Evaluate(context))
        {
            if (kind == ForKind.Members)
            {
                foreach (Sequence member in item.AsArray)
                {
                    if (!Turn(context, member, ++count, sink))
                        return false;
                }
            }
            else
            {
                foreach ((Item name, Sequence entry) in item.AsMap)
                {
                    key?.Set(context, name);
                    if (!Turn(context, entry, ++count, sink))
                        return false;
                }
            }
        }
        return true;
    }

    private bool Turn(in Context context, Sequence current, long count, ItemSink sink)
    {
        RunGuard.Check();
        value?.Set(context, current);
        position?.Set(context, count);
        return body.Feed(context, sink);
    }

    private sealed class Turns(ForLoop loop, Context context, ItemSink sink) : ItemSink
    {
        private long _count;

        public override bool MayStop => sink.MayStop;

        public override bool Accept(Item item) => loop.Turn(context, item, ++_count, sink);
    }
}

/// <summary>
/// <c>some</c> or <c>every</c>. Where the items come in another order than they are written in, an error waits for the
/// end: an item that decides might have come before it.
/// </summary>
internal sealed class Quantifier(
    bool isEvery, bool isUnordered, Evaluator source, RangeVariable variable, Evaluator test) : BooleanEvaluator
{
    public override bool Test(in Context context)
    {
        var search = new Search(this, context, isUnordered);
        return !source.Feed(context, search) ? !isEvery : search.Error is { } error ? throw error : isEvery;
    }

    private bool GoesOn(in Context context, Item item)
    {
        RunGuard.Check();
        variable.Set(context, item);
        return test.Test(context) == isEvery;
    }

    private sealed class Search(Quantifier quantifier, Context context, bool holdsErrors) : ItemSink
    {
        public ProcessingException? Error { get; private set; }

        public override bool MayStop => true;

        public override bool Accept(Item item)
        {
            try
            {
                return quantifier.GoesOn(context, item);
            }
            catch (ProcessingException error) when (holdsErrors && error.IsCatchable)
            {
                Error = error;
                return true;
            }
        }
    }
}

/// <summary>An expression that does something with each item of a source as the focus.</summary>
/// <param name="source">Gives the items.</param>
/// <param name="needsSize">Whether the items must all be found first, because something asks for <c>last()</c>.</param>
internal abstract class FocusLoop(Evaluator source, bool needsSize) : FeedingEvaluator
{
    protected Evaluator Source => source;

    public sealed override bool Feed(in Context context, ItemSink sink)
    {
        if (!needsSize)
            return source.Feed(context, new Turns(this, context, 0, sink));
        return Feed(source.Evaluate(context), context, sink);
    }

    protected bool Feed(Sequence items, in Context context, ItemSink sink) =>
        items.Feed(new Turns(this, context, Capacity.Check(items.Count), sink));

    /// <summary>Handles one item, which is the focus of the context.</summary>
    protected abstract bool Turn(in Context focus, ItemSink sink);

    private sealed class Turns(FocusLoop loop, Context context, int size, ItemSink sink) : ItemSink
    {
        private int _position;

        public override bool MayStop => sink.MayStop;

        public override bool Accept(Item item)
        {
            RunGuard.Check();
            if (++_position < 0)
                throw ErrorCode.XPDY0130.Error($"A position cannot be greater than {int.MaxValue:N0}", loop.Location);
            return loop.Turn(context.WithFocus(item, _position, size), sink);
        }
    }
}

/// <summary><c>E1 ! E2</c></summary>
internal sealed class SimpleMap(Evaluator source, Evaluator body, bool needsSize) : FocusLoop(source, needsSize)
{
    protected override bool Turn(in Context focus, ItemSink sink) => body.Feed(focus, sink);
}
