using XPath.Core.Evaluation.Sequences;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Instructions.Calls;

/// <summary>
/// The arguments of a call of a template or function, which go straight into the frame of the callee.
/// </summary>
internal readonly struct Arguments
{
    /// <summary>Each argument that replaces a value waits for the later ones in a stack frame of its own.</summary>
    private const int MostReplaced = 16;

    private readonly (int Slot, Inlined Value)[] _all;

    /// <summary>All but those that pass on a variable which already has their slot.</summary>
    private readonly (int Slot, Inlined Value)[] _changed;

    /// <summary>Takes the evaluator for each slot, in the order of evaluation.</summary>
    public Arguments(IEnumerable<(int Slot, Evaluator Value)> arguments)
    {
        List<(int, Inlined)> all = [], changed = [];
        foreach ((int slot, Evaluator value) in arguments)
        {
            all.Add((slot, new Inlined(value)));
            if ((value as VariableRead)?.Slot != slot)
                changed.Add(all[^1]);
        }
        (_all, _changed) = ([.. all], [.. changed]);
    }

    public Sequence[] InNewFrame(in Context caller, Code callee)
    {
        Sequence[] frame = callee.NewFrame();
        foreach (ref readonly (int Slot, Inlined Value) argument in _all.AsSpan())
            frame[argument.Slot] = argument.Value.Evaluate(caller);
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
    private static void Replace(in Context caller, (int Slot, Inlined Value)[] arguments, int index)
    {
        Sequence value = arguments[index].Value.Evaluate(caller);
        if (index + 1 < arguments.Length)
            Replace(caller, arguments, index + 1);
        caller.Slots[arguments[index].Slot] = value;
    }
}
