namespace XPath.Core.Evaluation.Sequences;

internal sealed class Constant(Sequence value) : Evaluator
{
    public Sequence Value { get; } = value;

    public override bool IsAtHand(in Context context) => true;

    public override Sequence Evaluate(in Context context) => Value;

    public override Item First(in Context context) => Value.First;

    public override ReadOnlySpan<char> Text(in Context context) => Value.First.Text;
}

internal sealed class ContextValue : Evaluator
{
    public override bool IsAtHand(in Context context) => context.HasFocus;

    public override Sequence Evaluate(in Context context) =>
        context.HasFocus ? context.Value : throw Context.AbsentFocus(Location);

    public override Item First(in Context context) => Evaluate(context).First;

    public override ReadOnlySpan<char> Text(in Context context) => Evaluate(context).First.Text;
}

/// <summary><c>E1 to E2</c>, which takes no memory.</summary>
internal sealed class IntegerRange(Evaluator first, Evaluator last) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Item from = first.First(context), to = last.First(context);
        if (from.IsAbsent || to.IsAbsent)
            return default;
        System.Numerics.BigInteger count = to.AsInteger - from.AsInteger + 1;
        return count <= long.MaxValue
            ? Sequence.Range(from.AsInteger, count.Sign < 0 ? 0 : (long)count)
            : throw ErrorCode.XPDY0130.Error($"A sequence cannot have {count} items", Location);
    }
}
