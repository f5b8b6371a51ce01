using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Values;
using XPath.Core.Output;

namespace XPath.Core.Evaluation.Sequences;

/// <summary>A conditional: conditions each followed by its result, and last the result for when none holds.</summary>
internal sealed class Choice : Evaluator
{
    private readonly (Condition If, Evaluator Then)[] _branches;
    private readonly Evaluator _otherwise;

    /// <summary>The same, or null if that is the empty sequence, as in every <c>xsl:if</c>.</summary>
    private readonly Evaluator? _pushed;

    public Choice(Evaluator[] operands)
    {
        (_branches, _otherwise) = (new (Condition, Evaluator)[operands.Length / 2], operands[^1]);
        _pushed = _otherwise is Constant { Value.IsEmpty: true } ? null : _otherwise;
        for (int i = 0; i < _branches.Length; i++)
            _branches[i] = (new Condition(operands[2 * i]), operands[(2 * i) + 1]);
    }

    public override Sequence Evaluate(in Context context) => Choose(context).Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) => Choose(context).Feed(context, sink);

    public override Item First(in Context context) => Choose(context).First(context);

    public override bool Test(in Context context) => Choose(context).Test(context);

    public override ReadOnlySpan<char> Text(in Context context) => Choose(context).Text(context);

    public override void Push(in Context context, OutputBuilder output) => Choose(context, _pushed)?.Push(context, output);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Evaluator Choose(in Context context) => Choose(context, _otherwise)!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Evaluator? Choose(in Context context, Evaluator? otherwise)
    {
        foreach (ref readonly (Condition If, Evaluator Then) branch in _branches.AsSpan())
        {
            if (branch.If.Holds(context))
                return branch.Then;
        }
        return otherwise;
    }
}

internal sealed class Otherwise(Evaluator first, Evaluator second) : Evaluator
{
    public override Sequence Evaluate(in Context context) =>
        first.Evaluate(context) is { IsEmpty: false } value ? value : second.Evaluate(context);
}

/// <summary><c>E1 -> E2</c></summary>
internal sealed class Pipeline(Evaluator source, Evaluator body) : Evaluator
{
    public override Sequence Evaluate(in Context context) => body.Evaluate(context.WithFocus(source.Evaluate(context)));
}
