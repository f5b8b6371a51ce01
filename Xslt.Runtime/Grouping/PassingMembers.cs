using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Grouping;

/// <summary>The members of a group whose body runs while they are read, and waits for each batch of them.</summary>
internal sealed class PassingMembers : UnheldMembers, IDisposable
{
    private readonly Coroutine _body;
    private Sequence _batch;
    private bool _isLast;
    private bool _isRead;

    public PassingMembers(Item initial, Sequence? key, Action<Group> use) =>
        _body = new Coroutine(_ => use(new Group(initial, key) { Rest = this }));

    /// <summary>Runs the body until it wants more than these, or ends.</summary>
    public void Pass(Sequence batch, bool isLast)
    {
        (_batch, _isLast) = (batch, isLast);
        if (!_body.HasEnded)
            _body.Resume();
    }

    /// <summary>For the body: gives a sink the members. False if the sink stopped it.</summary>
    public bool Feed(ItemSink sink)
    {
        if (_isRead)
            throw StreamWindow.CannotStream("A streamed group can be read only once");
        for (_isRead = true; _batch.Feed(sink); _body.Pause())
        {
            if (_isLast)
                return true;
        }

        return false;
    }

    public void Dispose() => _body.Dispose();
}

/// <summary>The one call of <c>current-group</c> in a body that may get its members as they come.</summary>
internal sealed class CurrentMembers(Evaluator held) : FeedingEvaluator
{
    public override Sequence Evaluate(in Context context) =>
        Group.In(context)?.Rest is null ? held.Evaluate(context) : base.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) =>
        Group.In(context)?.Rest is PassingMembers members ? members.Feed(sink) : held.Feed(context, sink);
}
