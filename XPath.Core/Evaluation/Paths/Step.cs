using System.Runtime.CompilerServices;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Paths;

/// <summary>What a <see cref="Step"/> selects.</summary>
/// <param name="Axis">Any but the namespace axis, which leaves the tree.</param>
/// <param name="Test">The node test.</param>
/// <param name="Condition">The predicates that do not depend on position, if there are any.</param>
/// <param name="Position">The first of the remaining nodes that is wanted, or 0 for all.</param>
/// <param name="Count">How many are wanted from there on.</param>
/// <param name="Next">The step that goes on from each node, if there is one.</param>
/// <param name="Location">Where the step is written.</param>
internal sealed record StepPlan(
    Axis Axis, NodeTest Test, Evaluator? Condition, int Position, int Count, Step? Next, Location? Location)
{
    /// <inheritdoc cref="StepExpr.Scans"/>
    public bool Scans { get; init; }

    /// <summary>Whether the chain from here on need not be walked if it is sure to select nothing.</summary>
    public bool MaySkip { get; init; }
}

/// <summary>
/// One link in a chain of axis steps. Each link is a loop over the arrays of a tree that calls the next link for every
/// node it selects, so <c>a/b[@c]/d</c> runs as three nested loops and allocates nothing.
/// </summary>
internal abstract class Step(StepPlan plan)
{
    /// <summary>
    /// What a walk returns when the sink wants more. Otherwise it returns the node at which the sink stopped.
    /// </summary>
    protected const int Exhausted = -1;

    /// <summary>From an origin with fewer nodes within it, a walk costs no more than asking for the names.</summary>
    private const int FewestForNames = 64;

    protected readonly int Mask = plan.Test.Only?.Mask ?? 0;
    protected readonly int Code = plan.Test.Only?.Code ?? 0;
    protected readonly int Position = plan.Position;
    protected readonly Axis Axis = plan.Axis;
    protected readonly bool Scans = plan.Scans;

    private readonly NodeTest? _test = plan.Test.Only is { IsByCode: true } ? null : plan.Test;
    private readonly Evaluator? _condition = plan.Condition;
    private readonly Step? _next = plan.Next;

    /// <summary>What a countdown from the position has reached at the last node wanted.</summary>
    private readonly int _end = 1 - plan.Count;

    /// <summary>
    /// The <c>AbsentNames</c> rewrite: <c>a[b]/c/@d</c> selects nothing in a tree that has no <c>a</c>, no <c>c</c> or
    /// no <c>@d</c>. These are their codes, or null if a predicate has effects, which must then happen all the same.
    /// </summary>
    private readonly int[]? _names = !plan.MaySkip || plan.Next is { _names: null } ? null
        : plan.Test.Only is { Name: not null } test ? [test.Code, .. plan.Next?._names ?? []]
        : plan.Next?._names ?? [];

    /// <summary>Whether it may be worth asking for the names, as it is not for one step to a child.</summary>
    private readonly bool _isLong = plan.MaySkip && (plan.Next is not null || plan.Axis == Axis.Descendant);

    /// <summary>Gives a sink what the chain selects from an origin. False if the sink stopped it.</summary>
    public bool Feed(in Context context, Item origin, ItemSink sink) => IsInArrays(origin)
        ? Start(context, (Tree)origin.Reference!, (int)origin.Bits, sink) == Exhausted
        : FeedGenerally(context, origin, sink);

    /// <summary>The first node that the chain selects from an origin, or none.</summary>
    public Item First(in Context context, Item origin)
    {
        if (IsInArrays(origin))
        {
            var tree = (Tree)origin.Reference!;
            return Start(context, tree, (int)origin.Bits, Stop.Instance) is >= 0 and var found
                ? new Node(tree, found)
                : default;
        }
        var first = new NthSink(1);
        FeedGenerally(context, origin, first);
        return first.Item;
    }

    protected abstract int Walk(in Context context, Tree tree, int origin, ItemSink sink);

    /// <summary>Where the content of a document or element ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int EndOf(in NodeRecord record) => record.IsPartial && Scans ? record.HeldEnd : record.End;

    /// <summary>Handles a node whose code matches. True if the walk ends there, with <paramref name="result"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Visit(in Context context, Tree tree, int index, ItemSink sink, ref int remaining, out int result)
    {
        result = Exhausted;
        var node = new Node(tree, index);
        if ((_test is not null && !_test.Matches(node)) || (_condition is not null && !Holds(context, node)))
            return false;
        if (--remaining > 0)
            return false;
        if (_next is not null)
            result = _next.Walk(context, tree, index, sink);
        else if (sink == Stop.Instance || !sink.Accept(node))
            result = index;
        return result != Exhausted || remaining == _end;
    }

    /// <summary>An XNode, unless it is a namespace node, whose parent lies in another tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInArrays(Item origin) =>
        origin.Reference is Tree tree && (origin.Bits != 0 || tree.KindOf(0) != NodeKind.Namespace);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(in Context context, Tree tree, int origin, ItemSink sink) =>
        _isLong && tree.AfterHeld(origin) - origin >= FewestForNames && NameFilter.LacksAny(tree, _names)
            ? Exhausted
            : Walk(context, tree, origin, sink);

    private bool Holds(in Context context, Item node)
    {
        RunGuard.Check();
        return _condition!.Test(context.WithFocus(node));
    }

    private bool FeedGenerally(in Context context, Item origin, ItemSink sink)
    {
        var visitor = new Visitor(this, context, sink);
        origin = GeneralStep.OriginOf(origin, plan.Location);
        if (origin.IsNode || (Axis == Axis.Child && plan.Test.Only?.Key is not null))
        {
            Sequence nodes = GeneralStep.Select(origin, Axis, plan.Test, plan.Location);
            (this is FarStep ? nodes.Reverse() : nodes).Feed(visitor);
        }
        else
        {
            _ = this is FarStep ? origin.AsJNode.FeedFromFarEnd(Axis, visitor) : origin.AsJNode.Feed(Axis, visitor);
        }

        return !visitor.WasStopped;
    }

    private bool Keeps(in Context context, Item node) =>
        plan.Test.Matches(node) && (_condition is null || Holds(context, node));

    /// <summary>Does what <see cref="Visit"/> does, for the nodes that are not in the arrays of a tree.</summary>
    private sealed class Visitor(Step step, Context context, ItemSink sink) : ItemSink
    {
        private int _remaining = step.Position;

        public bool WasStopped { get; private set; }

        public override bool Accept(Item item)
        {
            RunGuard.Check();
            if (!step.Keeps(context, item) || --_remaining > 0)
                return true;
            WasStopped = !(step._next?.Feed(context, item, sink) ?? sink.Accept(item));
            return !WasStopped && _remaining != step._end;
        }
    }

    private sealed class Stop : ItemSink
    {
        public static readonly Stop Instance = new();

        public override bool Accept(Item item) => false;
    }
}
