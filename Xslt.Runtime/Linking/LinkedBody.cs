using Xslt.Runtime.Components;

namespace Xslt.Runtime.Linking;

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
        return code.NeedsFrame ? TestInFrame(context, code) : code.Main.Test(context);
    }

    private static bool TestInFrame(in Context context, Code code)
    {
        Frames frames = Frames.OfThread;
        Sequence[] frame = frames.Enter(code, out int level);
        bool holds = code.Main.Test(context.WithFrame(frame));
        frames.Leave(level, frame, code);
        return holds;
    }

    private Code Build() => owner is not null && linkage.Top.Watch is { } watch
        ? watch(CodeBuilder.Build(body, linkage), owner)
        : CodeBuilder.Build(body, linkage);
}
