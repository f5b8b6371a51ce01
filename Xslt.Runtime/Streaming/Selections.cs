using XPath.Core.Evaluation.Sequences;
using XPath.Core.Functions.Sequences;

namespace Xslt.Runtime.Streaming;

/// <summary><c>fn:subsequence</c> of a stream: it holds no item, and reads none after the last that it wants.</summary>
internal sealed class StreamedSubsequence(Evaluator source, Evaluator start, Evaluator length) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink)
    {
        (long skipped, long count) = Window.Of(start.First(context), length.First(context));
        var positions = new Positions(position => position > skipped, skipped + count, sink);
        if (count > 0)
            source.Feed(context, positions);
        return positions.GoesOn;
    }
}

/// <summary>A predicate that is the same for every item of a stream.</summary>
internal sealed class StreamedSubscript(Evaluator source, Evaluator predicate) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink)
    {
        var guarded = new Guarded(this, context, sink);
        source.Feed(context, guarded);
        return guarded.Positions?.GoesOn != false;
    }

    private Positions PositionsFor(in Context context, ItemSink sink)
    {
        Sequence value = predicate.Evaluate(context);
        if (!value.First.IsNumeric)
            return EffectiveBoolean.Of(value, Location) ? new(_ => true, long.MaxValue, sink) : new(_ => false, 0, sink);
        if (value.IsRange)
        {
            (long first, long last) = Predicates.BoundsOf(value);
            return new(position => position >= first && position <= last, last, sink);
        }
        HashSet<long> wanted = [.. value.ToArray().Select(number => Predicates.PositionOf(number, Location))];
        return new(wanted.Contains, wanted.Max(), sink);
    }

    /// <summary>The predicate may raise no error unless there is an item (XPath 4.0 §2.6.5).</summary>
    private sealed class Guarded(StreamedSubscript subscript, Context context, ItemSink next) : ItemSink
    {
        public Positions? Positions { get; private set; }

        public override bool Accept(Item item) => (Positions ??= subscript.PositionsFor(context, next)).Accept(item);
    }
}

/// <summary>Passes on the items at some positions, and stops its source after the last of them.</summary>
internal sealed class Positions(Func<long, bool> isWanted, long last, ItemSink next) : ItemSink
{
    private long _position;

    /// <summary>False once the next sink has asked to stop.</summary>
    public bool GoesOn { get; private set; } = true;

    public override bool Accept(Item item)
    {
        GoesOn = !isWanted(++_position) || next.Accept(item);
        return GoesOn && _position < last;
    }
}

/// <summary><c>fn:outermost</c> of nodes that come in document order.</summary>
internal sealed class StreamedOutermost(Evaluator source) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink) => source.Feed(context, new Outermost(sink));

    private sealed class Outermost(ItemSink next) : ItemSink
    {
        private Node _last;

        public override bool Accept(Item item)
        {
            if (_last.Exists && _last.Contains(item.AsNode))
                return true;
            _last = item.AsNode;
            return next.Accept(item);
        }
    }
}
