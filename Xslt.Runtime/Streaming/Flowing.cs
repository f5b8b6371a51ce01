namespace Xslt.Runtime.Streaming;

/// <summary>
/// Marks an operand whose items are made while a stream is read, so that one of them may be too large to build. An
/// instruction that looks at the items then does so with a <see cref="Relay"/>.
/// </summary>
/// <param name="value">Gives the items.</param>
/// <param name="origin">Gives the streamed node that it reads, if there is only that. Most such nodes are small.</param>
internal sealed class Flowing(Evaluator value, Evaluator? origin) : Evaluator
{
    public bool MayBeLarge(in Context context) => origin is null || Relay.IsWorthwhileFor(origin.First(context));

    public override Sequence Evaluate(in Context context) => value.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) => value.Feed(context, sink);

    public override void Push(in Context context, OutputBuilder output) => value.Push(context, output);
}
