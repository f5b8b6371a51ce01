using Xslt.Runtime.Execution;
using Xslt.Runtime.Sorting;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Merging;

/// <summary>An <c>xsl:merge-source</c> (XSLT 4.0 §15.3).</summary>
/// <param name="Name">Null if it has none.</param>
/// <param name="Anchors">Gives the focus for each of its input sequences. Null if it has just one.</param>
/// <param name="Select">Gives an input sequence.</param>
/// <param name="Keys">Its merge keys.</param>
/// <param name="IsSorted">Whether each input sequence must be in order already.</param>
internal sealed record MergeSource(string? Name, Evaluator? Anchors, Evaluator Select, SortKey[] Keys, bool IsSorted)
{
    /// <summary>The input sequences. A streamed one is read as it is enumerated.</summary>
    public List<IEnumerable<Item>> Inputs(in Context context)
    {
        if (Anchors is null)
            return [Select.Evaluate(context).ToArray()];

        List<IEnumerable<Item>> inputs = [];
        Sequence anchors = Anchors.Evaluate(context);
        Context inner = context.WithScope(context.Xslt.WithoutRule);
        for (int i = 0, size = Capacity.Check(anchors.Count); i < size; i++)
        {
            Context focus = inner.WithFocus(anchors[i], i + 1, size);
            inputs.Add(Select is Pipelined ? Pull.From(Select, focus) : Select.Evaluate(focus).ToArray());
        }
        return inputs;
    }
}
