using Xslt.Runtime.Catching;

namespace Xslt.Runtime.Streaming;

/// <summary>
/// The values of several branches in a row, where more than one reads the same streamed node: <c>xsl:fork</c>, and the
/// entries of a map. Each branch reads a window in turn, and the stream moves on when all have. The first writes
/// straight to the output, and the values of the others are held until it has ended.
/// </summary>
/// <param name="origin">Gives the node.</param>
/// <param name="branches">The branches.</param>
internal sealed class Fork(Evaluator origin, Evaluator[] branches) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (StreamedDocument.Of(origin.First(context)) is { } document)
        {
            PushInStep(document, context, output);
            return;
        }
        foreach (Evaluator branch in branches)
            branch.Push(context, output);
    }

    private static void RunInStep(StreamedDocument document, Coroutine[] readers)
    {
        Action? outer = document.Barrier;
        var seen = new Tree?[readers.Length];
        try
        {
            while (!Array.TrueForAll(readers, reader => reader.HasEnded))
            {
                int next = 0;
                while (next < readers.Length && (readers[next].HasEnded || seen[next] == document.Current))
                    next++;
                document.Barrier = next < readers.Length ? readers[next].Pause : outer;
                if (next == readers.Length)
                {
                    document.Advance();
                    continue;
                }
                readers[next].Resume();
                seen[next] = document.Current;
            }
        }
        finally
        {
            Array.ForEach(readers, reader => reader.Dispose());
            document.Barrier = outer;
        }
    }

    private static Action HoldItems(Evaluator branch, in Context context, OutputBuilder output)
    {
        Sequence items = branch.Evaluate(context);
        return () => items.Feed(output);
    }

    private static Action HoldEvents(Evaluator branch, in Context context, OutputBuilder output)
    {
        var recording = new OutputRecording(output, int.MaxValue);
        branch.Push(context, recording.Start());
        return recording.Replay;
    }

    private void PushInStep(StreamedDocument document, Context context, OutputBuilder output)
    {
        bool takesItems = output.TakesItems;
        var held = new Action?[branches.Length];
        RunInStep(document, [.. branches.Select((branch, index) => new Coroutine(_ => Read(branch, index)))]);
        Array.ForEach(held, release => release?.Invoke());

        void Read(Evaluator branch, int index)
        {
            if (index == 0)
                branch.Push(context, output);
            else
                held[index] = takesItems ? HoldItems(branch, context, output) : HoldEvents(branch, context, output);
        }
    }
}
