namespace Xslt.Runtime.Streaming;

/// <summary>One turn of a loop. False ends the loop.</summary>
internal delegate bool Turn(in Context focus);

/// <summary>
/// Marks the operand of an instruction as one whose items must each be used up before the next is asked for, because
/// asking moves a stream on. The instruction cannot know how many there are.
/// </summary>
internal class Pipelined(Evaluator source) : FeedingEvaluator
{
    public sealed override bool Feed(in Context context, ItemSink sink) => source.Feed(context, sink);

    /// <summary>Takes a turn with the focus on each item. False if a turn ended the loop.</summary>
    public bool Each(in Context context, Turn turn) => source.Feed(context, new Turns(context, turn));
}

/// <summary>Takes a turn with the focus on each item that it is given.</summary>
internal sealed class Turns(Context context, Turn turn) : ItemSink
{
    private int _position;

    public override bool Accept(Item item)
    {
        RunGuard.Check();
        _position = Capacity.Check(_position + 1L);
        return turn(context.WithFocus(item, _position, 0));
    }
}
