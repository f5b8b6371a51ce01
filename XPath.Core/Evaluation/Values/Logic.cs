using XPath.Core.Types;

namespace XPath.Core.Evaluation.Values;

/// <summary><c>and</c> or <c>or</c>, from left to right (XPath 4.0 §4.12).</summary>
internal sealed class Connective(bool isAnd, Evaluator[] operands) : BooleanEvaluator
{
    public override bool Test(in Context context)
    {
        foreach (Evaluator operand in operands)
        {
            if (operand.Test(context) != isAnd)
                return !isAnd;
        }
        return isAnd;
    }
}

internal sealed class Negation(Evaluator operand) : BooleanEvaluator
{
    public override bool Test(in Context context) => !operand.Test(context);
}

internal sealed class InstanceTest(Evaluator operand, SequenceType type) : BooleanEvaluator
{
    public override bool Test(in Context context) => type.Matches(operand.Evaluate(context));
}
