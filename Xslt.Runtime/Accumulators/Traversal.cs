using System.Runtime.InteropServices;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Accumulators;

/// <summary>
/// The values of one accumulator on one tree (XSLT 4.0 §19.4). The traversal goes only as far as the latest event that
/// has been asked about, and keeps a value only where a rule has changed it. An event whose rule fails is never passed,
/// so the error is raised for every value from there on and for none before (§19.5).
/// </summary>
internal sealed class Traversal
{
    private const long BeforeAllEvents = -1;

    /// <summary>The events at which the value changed, in rising order.</summary>
    private readonly List<long> _events = [];
    private readonly List<Sequence> _values = [];

    /// <summary>The last event that has been processed.</summary>
    private long _reached = BeforeAllEvents;

    /// <summary>The innermost node that has started and not ended, or -1.</summary>
    private int _open = -1;

    /// <summary>The next node to start.</summary>
    private int _next;
    private bool _isAdvancing;

    /// <summary>The error of a rule in an earlier window of a streamed document.</summary>
    private ProcessingException? _failure;

    public bool HasBegun => _values.Count > 0;

    public Sequence ValueAt(Accumulator accumulator, XsltRun run, Node node, bool isAfter)
    {
        long wanted = isAfter ? EndOf(node.Tree, node.Index) : StartOf(node.Index);
        if (wanted > _reached)
            Advance(accumulator, run, node, wanted);
        if (wanted >= _events[^1])
            return _values[^1];

        int found = CollectionsMarshal.AsSpan(_events).BinarySearch(wanted);
        return _values[found >= 0 ? found : ~found - 1];
    }

    /// <summary>
    /// Goes to the end of a window of a streamed document, and starts the traversal of the next from there.
    /// </summary>
    public void HandOver(Accumulator accumulator, XsltRun run, Tree window, Traversal successor, Tree next)
    {
        StreamWindow extent = window.Window!;
        int lastChild = window.HeldCount - 1;
        while (window.Records[lastChild].Parent != extent.Innermost)
            lastChild = window.Records[lastChild].Parent;
        try
        {
            ValueAt(accumulator, run, new Node(window, lastChild), isAfter: true);
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            successor._failure = error;
        }

        long[] repeated = next.Window!.Repeated;
        for (int i = 0; i < repeated.Length; i++)
        {
            int original = extent.IndexOf(repeated[i]);
            if (!next.IsContainer(i) || StartOf(original) > _reached)
                continue;
            successor.Keep(StartOf(i), ValueAt(accumulator, run, new Node(window, original), isAfter: false));
            (successor._open, successor._reached) = (i, StartOf(i));
        }
        successor._next = repeated.Length;
        if (successor._failure is null)
            successor.Keep(++successor._reached, _values[^1]);
    }

    /// <summary>Starts the traversal of a window that has grown from this one's.</summary>
    public void CopyTo(Traversal other)
    {
        other._events.AddRange(_events);
        other._values.AddRange(_values);
        (other._reached, other._open, other._next, other._failure) = (_reached, _open, _next, _failure);
    }

    /// <summary>Events are numbered so that the start of a node follows the ends of those that precede it.</summary>
    private static long StartOf(int index) => ((long)index << 32) + int.MaxValue;

    /// <summary>Of the nodes that end at one place, the innermost ends first.</summary>
    private static long EndOf(Tree tree, int index) => StartOf(tree.AfterHeld(index)) - 1 - index;

    private void Advance(Accumulator accumulator, XsltRun run, Node node, long wanted)
    {
        AccumulatorComponent component = accumulator.Component;
        if (_isAdvancing)
        {
            // A pattern must not take this for a mere failure to match.
            ProcessingException cycle = ErrorCode.XTDE3400.Error(
                $"The value of the accumulator {component.Name} at {node} depends on itself");
            cycle.IsCatchable = false;
            throw cycle;
        }

        if (_failure is not null)
            throw _failure;
        RunGuard.Descend();
        _isAdvancing = true;
        try
        {
            Context context = Context.Start(run.Detached);
            if (!HasBegun)
                Keep(BeforeAllEvents, accumulator.InitialValue(context, node.Tree.Root));
            while (_reached < wanted)
                Step(accumulator, context, node.Tree);
        }
        catch (ProcessingException error) when (error.Leave($"accumulator {component.Name}", component.Location))
        {
            throw;
        }
        finally
        {
            _isAdvancing = false;
        }
    }

    private void Step(Accumulator accumulator, in Context context, Tree tree)
    {
        bool isEnd = _open >= 0 && tree.AfterHeld(_open) <= _next;
        int index = isEnd ? _open : _next;
        long step = isEnd ? EndOf(tree, index) : StartOf(index);
        if (accumulator.Visit(context, new Node(tree, index), isEnd, _values[^1]) is Sequence value)
            Keep(step, value);

        _reached = step;
        _open = isEnd ? tree.Records[index].Parent : index;
        if (!isEnd)
            _next = tree.IsContainer(index) ? tree.Records[index].Start : index + 1;
    }

    private void Keep(long step, Sequence value)
    {
        if (HasBegun && value.Only.IsSame(_values[^1].Only))
            return;
        _events.Add(step);
        _values.Add(value);
    }
}
