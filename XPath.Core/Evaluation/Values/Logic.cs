using XPath.Core.Types;

namespace XPath.Core.Evaluation.Values;

/// <summary>An operand that is only tested. If it is a negation, its own operand is asked directly.</summary>
internal readonly struct Condition(Evaluator evaluator)
{
    private readonly Evaluator _operand = (evaluator as Negation)?.Operand ?? evaluator;
    private readonly bool _isNegated = evaluator is Negation;

    public bool Holds(in Context context) => _operand.Test(context) != _isNegated;
}

/// <summary><c>and</c> or <c>or</c>, from left to right (XPath 4.0 §4.12).</summary>
internal sealed class Connective(bool isAnd, Evaluator[] operands) : BooleanEvaluator
{
    private readonly Condition[] _conditions = Array.ConvertAll(operands, operand => new Condition(operand));

    public override bool Test(in Context context)
    {
        foreach (Condition condition in _conditions)
        {
            if (condition.Holds(context) != isAnd)
                return !isAnd;
        }
        return isAnd;
    }
}

internal sealed class Negation(Evaluator operand) : BooleanEvaluator
{
    public Evaluator Operand => operand;

    public override bool Test(in Context context) => !operand.Test(context);
}

/// <summary>Whether an operand has any text or, if not <paramref name="holdsForAny"/>, has none.</summary>
internal sealed class TextTest(Evaluator operand, bool holdsForAny) : BooleanEvaluator
{
    private readonly InlinedText _operand = new(operand.ForText);

    public override bool Test(in Context context) => _operand.Text(context).IsEmpty != holdsForAny;
}

internal sealed class InstanceTest(Evaluator operand, SequenceType type) : BooleanEvaluator
{
    public override bool Test(in Context context) => type.Matches(operand.Evaluate(context));
}
