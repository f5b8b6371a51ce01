using System.Runtime.CompilerServices;

namespace XPath.Core.Evaluation.Variables;

/// <summary>
/// What the slot of a variable holds until its value is read: the expression with its context, or the error that it
/// raised. Only a slot or a template's arguments can hold one, and only for as long as the variable is in scope.
/// The error belongs to the place of the variable: until it has come back there, nothing can catch it.
/// </summary>
internal sealed class Pending : LazyValue
{
    /// <summary>
    /// In a tail recursion each value may wait for the one before. The last of so many is computed at once, which lets
    /// go of them all.
    /// </summary>
    private const int LongestChain = 8;

    private Deferral? _deferral;
    private Context _context;
    private ProcessingException? _error;

    /// <summary>The variable in whose place the error arose, which may be one that this one's value reads.</summary>
    private object? _culprit;
    private int _chain;

    public Pending(Deferral deferral, in Context context, int calleeDepth) =>
        (_deferral, _context, CalleeDepth) = (deferral, context, calleeDepth);

    public Pending(ProcessingException error, int calleeDepth)
    {
        CalleeDepth = calleeDepth;
        Fail(error);
    }

    /// <summary>The depth of the call that has this variable's place around it, or within it.</summary>
    public int CalleeDepth { get; private set; }

    /// <summary>The value of the variable in a slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sequence ValueIn(in Context context, int slot)
    {
        Sequence value = context.Slots[slot];
        return value.Only.Holds<Pending>() ? Force(context, slot) : value;
    }

    /// <summary>The first item of the variable in a slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Item FirstIn(in Context context, int slot)
    {
        Sequence value = context.Slots[slot];
        return value.Only.Holds<Pending>() ? ((Pending)value.Only.Reference!).First(context) : value.First;
    }

    /// <summary>
    /// For a filter around a call at some depth: lets an error be caught again if its variable goes out of scope with
    /// that call. Always false.
    /// </summary>
    public static bool Leave(ProcessingException error, int depth) =>
        error.Variable is Pending pending && pending.CalleeDepth >= depth && pending.Leave(error);

    /// <summary>The same for a filter around the scope of this variable.</summary>
    public bool Leave(ProcessingException error)
    {
        if (error.Variable == this)
            error.Variable = null;
        return false;
    }

    /// <summary>
    /// The same value, with something more to do to it when it is read. That finds it in its first slot.
    /// </summary>
    public Pending Then(Deferral step, in Context callee)
    {
        var next = new Pending(step, new Context(default, 0, 0, [this], callee.Scope.ForFunctionItem(), 0), callee.Depth);
        next.Follow(this);
        return next;
    }

    /// <summary>For an argument of a tail call: stops using the caller's frame, and holds only what it needs.</summary>
    public void Detach(in Context caller) => Detach(caller, LongestChain);

    protected override void Fill(in Context reader, long count)
    {
        if (_error is not null)
        {
            _error.Variable = _culprit;
            throw _error;
        }

        if (!StackGuard.HasRoomForCall)
        {
            FillDeeper(count);
            return;
        }

        try
        {
            Compute(_deferral!.Value, _context, _deferral.CanResume ? count : Everything);
        }
        catch (ProcessingException error) when (Blame(error))
        {
            throw;
        }

        if (IsWhole)
            (_deferral, _context, _chain) = (null, default, 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Sequence Force(in Context context, int slot) =>
        context.Slots[slot] = ((Pending)context.Slots[slot].Only.Reference!).Read(context);

    private void FillDeeper(long count) => DeepStack.Continue(() => Fill(default, count));

    private bool Blame(ProcessingException error)
    {
        error.Variable ??= this;
        return error.Locate(_deferral!.Value.Location);
    }

    private void Fail(ProcessingException error) =>
        (_error, _culprit, _deferral, _context, _chain) = (error, error.Variable ?? this, null, default, 0);

    private void Detach(in Context caller, int room)
    {
        CalleeDepth = Math.Min(CalleeDepth, caller.Depth);
        Sequence[] frame = caller.Slots;
        if (_deferral is null || _context.Slots != frame)
            return;
        if (_deferral.NeedsScope || room == 0)
        {
            Settle();
            return;
        }

        int[] reads = _deferral.Reads;
        var copy = new Sequence[_deferral.Slots];
        foreach (int slot in reads)
            copy[slot] = frame[slot];
        _context = new(
            _context.Value, _context.Position, _context.Size, copy, _context.Scope.ForFunctionItem(), _context.Depth);
        foreach (int slot in reads)
        {
            if (_deferral is null || copy[slot].Only.Reference is not Pending earlier)
                continue;
            earlier.Detach(caller, room - 1);
            Follow(earlier);
        }
    }

    private void Follow(Pending earlier)
    {
        _chain = Math.Max(_chain, earlier._chain + 1);
        if (_chain > LongestChain)
            Settle();
    }

    /// <summary>Computes the value now, and keeps an error for when it is read.</summary>
    private void Settle()
    {
        try
        {
            Fill(default, Everything);
        }
        catch (ProcessingException error) when (error.CanWait)
        {
            Fail(error);
        }
    }
}

/// <summary>An expression without effects, whose evaluation can be put off.</summary>
/// <param name="Value">Evaluates it.</param>
/// <param name="Reads">The slots of the variables that it refers to.</param>
/// <param name="Slots">How large a frame has those, and the slots of its own variables.</param>
/// <param name="CanResume">Whether its value can be had in parts.</param>
/// <param name="NeedsScope">Whether it depends on what a host language adds to the context.</param>
internal sealed record Deferral(Evaluator Value, int[] Reads, int Slots, bool CanResume, bool NeedsScope);
