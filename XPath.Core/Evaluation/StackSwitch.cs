using XPath.Core.Output;

namespace XPath.Core.Evaluation;

/// <summary>
/// Stands at intervals in a tall tree of evaluators, such as thousands of variables or additions make, and goes on in
/// a <see cref="DeepStack"/> when the thread's own is nearly full. Ordinary code has none and pays nothing.
/// </summary>
internal sealed class StackSwitch(Evaluator inner) : Evaluator
{
    /// <summary>This many levels fit in the room that is left when a stack counts as nearly full.</summary>
    public const int Interval = 100;

    private static bool HasRoom => StackGuard.HasRoomForCall;

    public override Sequence Evaluate(in Context context) =>
        HasRoom ? inner.Evaluate(context) : EvaluateDeeper(context);

    public override bool Feed(in Context context, ItemSink sink) =>
        HasRoom ? inner.Feed(context, sink) : FeedDeeper(context, sink);

    public override void Push(in Context context, OutputBuilder output)
    {
        if (HasRoom)
            inner.Push(context, output);
        else
            PushDeeper(context, output);
    }

    private Sequence EvaluateDeeper(Context context) => DeepStack.Continue(() => inner.Evaluate(context));

    private bool FeedDeeper(Context context, ItemSink sink) => DeepStack.Continue(() => inner.Feed(context, sink));

    private void PushDeeper(Context context, OutputBuilder output) =>
        DeepStack.Continue(() => inner.Push(context, output));
}
