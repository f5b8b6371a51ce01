using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary>Deals the items of a stream into groups of neighbours, of which it has one at a time.</summary>
internal abstract class Neighbours(Boundaries boundaries) : IDisposable
{
    /// <summary>The members of the open group that are held, which include the last. Empty before the first.</summary>
    protected Sequence Held { get; set; }

    protected Sequence? Key { get; private set; }

    /// <summary>Takes the context item.</summary>
    public bool Add(in Context member)
    {
        if (boundaries.EndsBefore(member, Held))
            EndGroup();
        Key = boundaries.Key;
        Join(member);
        return true;
    }

    public void EndGroup()
    {
        if (!Held.IsEmpty)
            Finish();
        Held = Sequence.Empty;
    }

    public virtual void Dispose()
    {
    }

    protected abstract void Join(in Context member);

    protected abstract void Finish();
}

/// <summary>Keeps only the summaries of a group.</summary>
internal sealed class SummarizedNeighbours(Boundaries boundaries, Action<Group> use, Summary[] summaries)
    : Neighbours(boundaries)
{
    private Group _open = null!;

    protected override void Join(in Context member)
    {
        if (Held.IsEmpty)
            _open = new Group(member.Value, Key) { Rest = new Tallies(summaries, member.Run) };
        ((Tallies)_open.Rest!).Add(member);
        Held = member.Value;
    }

    protected override void Finish() => use(_open);
}

/// <summary>
/// Holds a group until it ends. If the body reads it only once and it grows beyond a few windows, the body starts
/// early, and gets the members a batch at a time.
/// </summary>
internal sealed class HeldNeighbours(Boundaries boundaries, Action<Group> use, bool isReadOnce) : Neighbours(boundaries)
{
    private const int WindowsInBatch = 4;

    /// <summary>What an item costs beside its tree, in the measure of <see cref="Tree.Size"/>.</summary>
    private const int SizeOfItem = 4;

    private PassingMembers? _passing;
    private long _size;

    public override void Dispose()
    {
        _passing?.Dispose();
        base.Dispose();
    }

    protected override void Join(in Context member)
    {
        if (isReadOnce && _size > (long)WindowsInBatch * member.Transformation.Invocation.WindowSize)
        {
            _passing ??= new PassingMembers(Held.First, Key, use);
            _passing.Pass(Held, isLast: false);
            (Held, _size) = (Sequence.Empty, 0);
        }

        // The first tree of a batch is in memory in any case.
        bool addsTree = !Held.IsEmpty && Held.Last.Reference != member.Value.Only.Reference;
        _size += SizeOfItem + (addsTree && member.Value.Only.Reference is Tree tree ? tree.Size : 0);
        Held = Held.Concat(member.Value);
    }

    protected override void Finish()
    {
        if (_passing is null)
            use(new Group(Held, Key));
        else
            _passing.Pass(Held, isLast: true);
        _passing?.Dispose();
        (_passing, _size) = (null, 0);
    }
}
