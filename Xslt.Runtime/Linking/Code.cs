using Xslt.Runtime.Components;

namespace Xslt.Runtime.Linking;

/// <summary>The evaluators of a <see cref="Body"/>.</summary>
/// <param name="Main">Gives its result.</param>
/// <param name="Defaults">Give the default values of its parameters, by slot.</param>
/// <param name="Slots">The number of slots that its variables need.</param>
/// <param name="HasTailCalls">Whether it may leave a call in one more slot, the last of its frame.</param>
/// <param name="Coercion">What is done to its result, unless analysis has shown that nothing need be.</param>
/// <param name="ResultRole">How an error names the result.</param>
internal sealed record Code(
    Evaluator Main, Evaluator?[] Defaults, int Slots, bool HasTailCalls, Coercion? Coercion, Role? ResultRole)
{
    /// <summary>
    /// Up to this depth a tail call that cannot simply take over the frame is an ordinary one, which costs less and
    /// shows in the calls of an error.
    /// </summary>
    public const int ShallowDepth = 64;

    private readonly int _frameSize = Slots + (HasTailCalls ? 1 : 0);

    public bool NeedsFrame => _frameSize > 0;

    /// <summary>Leaves a tail call for the loop of the caller to make.</summary>
    public static void Defer(in Context context, Carrier call) => context.Slots[^1] = call;

    public Sequence[] NewFrame() => _frameSize == 0 ? [] : new Sequence[_frameSize];

    public Sequence Coerce(Sequence result) => Coercion is null ? result : Coercion.Apply(result, ResultRole!);

    /// <summary>Takes the tail call that the body has left in its frame, if there is one.</summary>
    public object? TakeDeferred(in Context context)
    {
        if (!HasTailCalls)
            return null;
        ref Sequence slot = ref context.Slots[^1];
        object? call = slot.Only.Reference;
        slot = default;
        return call;
    }
}
