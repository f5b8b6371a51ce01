namespace Xslt.Runtime.Components;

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
    private readonly int _frameSize = Slots + (HasTailCalls ? 1 : 0);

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

/// <summary>
/// A body in a linkage. Its evaluators are built when it first runs; two threads may both build them.
/// </summary>
/// <param name="body">The body.</param>
/// <param name="linkage">Binds its references.</param>
/// <param name="owner">The component under which a profile lists it, if any.</param>
internal sealed class LinkedBody(Body body, Linkage linkage, Component? owner = null)
{
    public Code Code => field ??= Build();

    /// <summary>Evaluates a body that makes no tail call, with the focus and scope of a context.</summary>
    public Sequence Evaluate(in Context context, params ReadOnlySpan<Sequence> arguments)
    {
        Code code = Code;
        Sequence[] frame = code.NewFrame();
        arguments.CopyTo(frame);
        try
        {
            return code.Coerce(code.Main.Evaluate(context.WithFrame(frame)));
        }
        catch (ProcessingException error) when (error.Locate(code.Main.Location))
        {
            throw;
        }
    }

    /// <summary>The effective boolean value. For a pattern: whether it matches the context item.</summary>
    public bool Test(in Context context)
    {
        Code code = Code;
        return code.Slots == 0 ? code.Main.Test(context) : code.Main.Test(context.WithFrame(code.NewFrame()));
    }

    private Code Build() => owner is not null && linkage.Top.Profiler is { } profiler
        ? profiler.Watch(body.Build(linkage), owner)
        : body.Build(linkage);
}
