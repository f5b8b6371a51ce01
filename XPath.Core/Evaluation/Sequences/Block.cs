using XPath.Core.Output;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>The comma operator, and a sequence constructor of XSLT.</summary>
internal sealed class Block(Evaluator[] parts) : FeedingEvaluator
{
    /// <summary>
    /// Up to this many values are concatenated, which keeps <c>($sequence, $item)</c> in a loop linear.
    /// </summary>
    private const int MostConcatenated = 3;

    public override Sequence Evaluate(in Context context)
    {
        if (parts.Length > MostConcatenated)
            return base.Evaluate(context);
        Sequence all = default;
        foreach (Evaluator part in parts)
            all = all.Concat(part.Evaluate(context));
        return all;
    }

    public override bool Feed(in Context context, ItemSink sink)
    {
        foreach (Evaluator part in parts)
        {
            if (!part.Feed(context, sink))
                return false;
        }
        return true;
    }

    public override void Push(in Context context, OutputBuilder output)
    {
        Evaluator? current = null;
        try
        {
            foreach (Evaluator part in parts)
                (current = part).Push(context, output);
        }
        catch (ProcessingException error) when (error.Locate(current!.Location))
        {
            throw;
        }
    }
}
