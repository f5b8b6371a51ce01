using XPath.Core.Evaluation.Sequences;
using XPath.Core.Functions.Sequences;

namespace Xslt.Runtime.Streaming;

/// <summary><c>fn:subsequence</c> of a stream: it holds no item, and reads none after the last that it wants.</summary>
internal sealed class StreamedSubsequence(Evaluator source, Evaluator start, Evaluator length) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink)
    {
        (long skipped, long count) = Window.Of(start.First(context), length.First(context));
        return count == 0 || Positions.Feed(source, context, position => position > skipped, skipped + count, sink);
    }
}

/// <summary>A predicate that is the same for every item of a stream.</summary>
internal sealed class StreamedSubscript(Evaluator source, Evaluator predicate) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink)
    {
        Sequence value = predicate.Evaluate(context);
        if (!value.First.IsNumeric)
            return !EffectiveBoolean.Of(value, Location) || source.Feed(context, sink);
        if (value.IsRange)
        {
            (long first, long last) = Predicates.BoundsOf(value);
            return Positions.Feed(source, context, position => position >= first, last, sink);
        }
        HashSet<long> wanted = [.. value.ToArray().Select(number => Predicates.PositionOf(number, Location))];
        return Positions.Feed(source, context, wanted.Contains, wanted.Max(), sink);
    }
}

/// <summary>Passes on the items at some positions, and stops its source after the last of them.</summary>
internal sealed class Positions(Func<long, bool> isWanted, long last, ItemSink next) : ItemSink
{
    private long _position;
    private bool _goesOn = true;

    public static bool Feed(Evaluator source, in Context context, Func<long, bool> isWanted, long last, ItemSink sink)
    {
        var positions = new Positions(isWanted, last, sink);
        if (last > 0)
            source.Feed(context, positions);
        return positions._goesOn;
    }

    public override bool Accept(Item item)
    {
        _goesOn = !isWanted(++_position) || next.Accept(item);
        return _goesOn && _position < last;
    }
}

/// <summary><c>fn:outermost</c> of nodes that come in document order.</summary>
internal sealed class StreamedOutermost(Evaluator source) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink) => source.Feed(context, new Outermost(sink));

    private sealed class Outermost(ItemSink next) : ItemSink
    {
        private long _last = -1;

        public override bool Accept(Item item)
        {
            for (Node above = item.AsNode.Parent; above.Exists && above.Place >= _last; above = above.Parent)
            {
                if (above.Place == _last)
                    return true;
            }
            _last = item.AsNode.Place;
            return next.Accept(item);
        }
    }
}
