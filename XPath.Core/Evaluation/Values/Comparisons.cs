using XPath.Core.Syntax;
using XPath.Core.Trees;
using XPath.Core.Types.Operators;

namespace XPath.Core.Evaluation.Values;

internal sealed class GeneralComparison(
    GeneralComparer comparer, Evaluator left, Evaluator right, SequenceComparison? sequences)
    : BooleanEvaluator
{
    private readonly Inlined _left = new(left);
    private readonly Inlined _right = new(right);
    private readonly ComparisonOperator _operator = comparer.Operator;

    public override bool Test(in Context context)
    {
        Sequence a = _left.Evaluate(context), b = _right.Evaluate(context);
        return IsSmallNumber(a.Only) && IsSmallNumber(b.Only) ? _operator.Holds(ToDouble(a.Only), ToDouble(b.Only))
            : sequences is not null && (a.IsMultiple || b.IsMultiple) ? sequences.Holds(a, b, context)
            : comparer.Holds(a, b, context.Run, Location);
    }

    /// <summary>Whether a double holds the item exactly.</summary>
    private static bool IsSmallNumber(Item item) => item.IsDouble || (item.IsLong && item.Bits == (int)item.Bits);

    private static double ToDouble(Item number) => number.IsLong ? number.Bits : number.AsDouble;
}

/// <summary><c>eq</c>, <c>lt</c> and the like (XPath 4.0 §4.11.1).</summary>
internal sealed class ValueComparison(
    ComparisonOperator op, StaticContext statics, Evaluator left, Evaluator right) : Evaluator
{
    private readonly Inlined _left = new(left);
    private readonly Inlined _right = new(right);
    private readonly bool _comparesText =
        op is ComparisonOperator.Equal or ComparisonOperator.NotEqual && statics.DefaultCollation.IsCodepoint;

    public override Sequence Evaluate(in Context context)
    {
        Sequence a = _left.Evaluate(context), b = _right.Evaluate(context);
        if (a.Only.IsLong && b.Only.IsLong)
            return op.Holds(a.Only.Bits, b.Only.Bits);
        if (_comparesText && GeneralComparer.IsText(a.Only) && GeneralComparer.IsText(b.Only))
            return a.Only.Text.SequenceEqual(b.Only.Text) == (op == ComparisonOperator.Equal);
        return Compare(a, b, context.Run);
    }

    public override bool Test(in Context context) => Evaluate(context).Only.AsBoolean;

    private Sequence Compare(Sequence first, Sequence second, Run run)
    {
        try
        {
            Item a = Atomization.AtomizeOptional(first), b = Atomization.AtomizeOptional(second);
            if (a.IsAbsent || b.IsAbsent)
                return Sequence.Empty;
            return new AtomicComparer(statics.DefaultCollation, run.TimezoneFor(a), statics.KeepsEarlierResults).Value(
                op, a, b);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }
}

/// <summary><c>is</c>, <c>precedes</c> and the like (§4.11.3).</summary>
internal sealed class NodeComparison(ComparisonOperator op, Evaluator left, Evaluator right) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Item a = NodeOf(left.Evaluate(context)), b = NodeOf(right.Evaluate(context));
        return a.IsAbsent || b.IsAbsent ? Sequence.Empty : op.HoldsFor(DocumentOrder.Compare(a, b));
    }

    private Item NodeOf(Sequence value) => value.IsEmpty || value.Only.IsGNode
        ? value.Only
        : throw ErrorCode.XPTY0004.Error($"A comparison of nodes needs one node, but is given {value}", Location);
}
