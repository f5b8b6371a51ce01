using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Variables;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Calls;

/// <summary>
/// The arguments of a call of a template or function, which go straight into the frame of the callee.
/// </summary>
internal readonly struct Arguments
{
    /// <summary>Each argument that replaces a value waits for the later ones in a stack frame of its own.</summary>
    private const int MostReplaced = 16;

    private readonly Argument[] _all;

    /// <summary>All but those that pass on a variable which already has their slot.</summary>
    private readonly Argument[] _changed;

    /// <summary>Takes the evaluator for each slot, in the order of evaluation.</summary>
    public Arguments(IEnumerable<(int Slot, Evaluator Value)> arguments)
    {
        List<Argument> all = [], changed = [];
        foreach ((int slot, Evaluator value) in arguments)
        {
            all.Add(new Argument(slot, value));
            AreDeferred |= Binding.Defers(value);
            int source = value is PassedVariable { MayBeDeferred: false } passed ? passed.Slot
                : value is VariableRead { MayBeDeferred: false } read ? read.Slot
                : -1;
            if (source != slot)
                changed.Add(all[^1]);
        }

        (_all, _changed) = ([.. all], [.. changed]);
    }

    /// <summary>Whether some may be computed later, and would then need a copy of a frame that is taken over.</summary>
    public bool AreDeferred { get; }

    /// <summary>Puts them in an empty frame, and gives that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sequence[] Into(Sequence[] frame, in Context caller)
    {
        foreach (ref readonly Argument argument in _all.AsSpan())
            frame[argument.Slot] = argument.Evaluate(caller);
        return frame;
    }

    /// <summary>For a tail call that needs a new frame.</summary>
    public Sequence[] InNextFrame(in Context caller, Code callee)
    {
        Sequence[] frame = Into(callee.NewFrame(), caller);
        foreach (ref readonly Argument argument in _all.AsSpan())
            (frame[argument.Slot].Only.Reference as Pending)?.Detach(caller);
        return frame;
    }

    /// <summary>
    /// For a tail call: gives the frame of the caller, who has no more use for it, to the callee if it is large enough.
    /// </summary>
    public bool TryReplace(in Context caller, Code callee)
    {
        if (callee.Slots >= caller.Slots.Length || _changed.Length > MostReplaced)
            return false;
        if (_changed.Length > 0)
            Replace(caller, _changed, 0);
        return true;
    }

    /// <summary>No slot changes until every argument has been evaluated.</summary>
    private static void Replace(in Context caller, Argument[] arguments, int index)
    {
        Sequence value = arguments[index].Evaluate(caller);
        if (value.Only.Holds<Pending>())
            ((Pending)value.Only.Reference!).Detach(caller);
        if (index + 1 < arguments.Length)
            Replace(caller, arguments, index + 1);
        caller.Slots[arguments[index].Slot] = value;
    }

    private readonly struct Argument(int slot, Evaluator value)
    {
        private readonly int _passed = value is PassedVariable variable ? variable.Slot : -1;
        private readonly Inlined _value = new(value);

        public int Slot { get; } = slot;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sequence Evaluate(in Context caller) => _passed >= 0 ? caller.Slots[_passed] : _value.Evaluate(caller);
    }
}
