using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Evaluation.Values;
using XPath.Core.Evaluation.Variables;

namespace XPath.Core.Evaluation;

/// <summary>
/// An operand that is read in place if it is a variable or a constant, as most are, and is otherwise called.
/// </summary>
internal readonly struct Inlined(Evaluator evaluator)
{
    private readonly int _slot = evaluator is VariableRead variable ? variable.Slot : -1;
    /// <summary>The slot of a variable that is coerced to a string, and mostly has its text at hand.</summary>
    private readonly int _coerced = evaluator is Coercer { TakesText: true, Operand: VariableRead read } ? read.Slot : -1;

    private readonly Sequence _constant = evaluator is Constant constant ? constant.Value : default;
    private readonly Evaluator? _other = evaluator is VariableRead or Constant ? null : evaluator;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sequence Evaluate(in Context context) =>
        _other is not null ? _other.Evaluate(context) : _slot >= 0 ? Pending.ValueIn(context, _slot) : _constant;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Item First(in Context context) =>
        _other is not null ? _other.First(context) : _slot >= 0 ? Pending.FirstIn(context, _slot) : _constant.First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(in Context context)
    {
        if (_other is null)
            return (_slot >= 0 ? Pending.FirstIn(context, _slot) : _constant.First).Text;
        Item item = _coerced >= 0 ? context.Slots[_coerced].Only : default;
        return item.Reference is string text ? text : item.IsUntypedNode ? item.Text : _other.Text(context);
    }
}
