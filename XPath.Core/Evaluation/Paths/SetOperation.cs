using XPath.Core.Evaluation.Lookups;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Paths;

/// <summary>
/// <c>union</c>, <c>intersect</c> and <c>except</c> (XPath 4.0 §4.8.3). A long operand is checked and sorted only once
/// however often it comes, and a few nodes are found in it by binary search.
/// </summary>
internal sealed class SetOperation(SetOperator op, Evaluator[] operands) : Evaluator
{
    private const int ManyNodes = 32;

    private readonly bool _keepsLeft = op != SetOperator.Intersect;
    private readonly bool _keepsBoth = op != SetOperator.Except;
    private readonly bool _keepsRight = op == SetOperator.Union;

    public override Sequence Evaluate(in Context context)
    {
        (Sequence left, Sequence right) = Operands(context);
        if (!AreLopsided(left, right))
            return Merge(left, right);
        var all = new Slicer(0, long.MaxValue);
        FeedLopsided(left, right, all);
        return all.Finish();
    }

    public override bool Feed(in Context context, ItemSink sink)
    {
        (Sequence left, Sequence right) = Operands(context);
        return AreLopsided(left, right) ? FeedLopsided(left, right, sink) : Merge(left, right).Feed(sink);
    }

    public override Item First(in Context context)
    {
        (Sequence left, Sequence right) = Operands(context);
        if (!AreLopsided(left, right))
            return Merge(left, right).First;
        var first = new NthSink(1);
        FeedLopsided(left, right, first);
        return first.Item;
    }

    public override bool Test(in Context context) => First(context).IsPresent;

    private static bool AreLopsided(Sequence left, Sequence right) =>
        Math.Max(left.Count, right.Count) > ManyNodes * Math.Max(Math.Min(left.Count, right.Count), 1);

    private Sequence Merge(Sequence left, Sequence right) =>
        DocumentOrder.Merge(left, right, _keepsLeft, _keepsBoth, _keepsRight);

    /// <summary>The result for all but the last operand, and that one.</summary>
    private (Sequence Left, Sequence Right) Operands(in Context context)
    {
        Sequence left = SortedOperand(0, context);
        for (int i = 1; i < operands.Length - 1; i++)
            left = Merge(left, SortedOperand(i, context));
        return (left, SortedOperand(operands.Length - 1, context));
    }

    /// <summary>Goes through the shorter operand, and gives the nodes of the longer as the slices between.</summary>
    private bool FeedLopsided(Sequence left, Sequence right, ItemSink sink)
    {
        bool isLeftLonger = left.Count > right.Count;
        (Sequence many, Sequence few) = isLeftLonger ? (left, right) : (right, left);
        (bool keepsMany, bool keepsFew) = isLeftLonger ? (_keepsLeft, _keepsRight) : (_keepsRight, _keepsLeft);
        long start = 0;
        foreach (Item node in few)
        {
            long place = DocumentOrder.Find(many, node);
            bool isShared = place >= 0, isKept = isShared ? _keepsBoth : keepsFew;
            if (isShared && isKept && keepsMany)
                continue;
            place = isShared ? place : ~place;
            if ((keepsMany && !many.Slice(start, place - start).Feed(sink)) || (isKept && !sink.Accept(node)))
                return false;
            start = isShared ? place + 1 : place;
        }

        return !keepsMany || many.Slice(start).Feed(sink);
    }

    private Sequence SortedOperand(int index, in Context context)
    {
        Sequence nodes = operands[index].Evaluate(context);
        if (nodes.Count < ManyNodes)
            return Sorted(nodes);
        if (DocumentOrder.IsSorted(nodes))
            return nodes;
        return operands[index].IsAtHand(context)
            ? Recent<SortedCopy>.Of(this, nodes, context.Run).Nodes ??= Sorted(nodes)
            : Sorted(nodes);
    }

    private Sequence Sorted(Sequence nodes)
    {
        foreach (Item node in nodes)
        {
            if (node.IsGNode)
                continue;
            string name = op.ToString().ToLowerInvariant();
            throw ErrorCode.XPTY0004.Error($"The operands of '{name}' must be nodes, but one has {node}", Location);
        }

        return DocumentOrder.Sort(nodes);
    }

    private sealed class SortedCopy
    {
        public Sequence? Nodes { get; set; }
    }
}
