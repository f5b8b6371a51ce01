using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Evaluation.Variables;

namespace XPath.Core.Evaluation;

/// <summary>
/// An operand that is read in place if it is a variable or a constant, as most are, and is otherwise called.
/// </summary>
internal readonly struct Inlined(Evaluator evaluator)
{
    private readonly int _slot = evaluator is VariableRead variable ? variable.Slot : -1;
    private readonly Sequence _constant = evaluator is Constant constant ? constant.Value : default;
    private readonly Evaluator? _other = evaluator is VariableRead or Constant ? null : evaluator;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sequence Evaluate(in Context context) =>
        _other is not null ? _other.Evaluate(context) : _slot >= 0 ? Pending.ValueIn(context, _slot) : _constant;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Item First(in Context context) =>
        _other is not null ? _other.First(context) : _slot >= 0 ? Pending.FirstIn(context, _slot) : _constant.First;
}

/// <summary>The same for an operand of which only the text is wanted.</summary>
internal readonly struct InlinedText(Evaluator evaluator)
{
    private readonly string? _constant = (evaluator as Constant)?.Value.Only.Reference as string;

    private readonly int _slot = evaluator.SlotOfText;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(in Context context)
    {
        if (_constant is not null)
            return _constant;
        if (_slot >= 0)
        {
            Item item = context.Slots[_slot].Only;
            if (item.Holds<string>() || item.Holds<SharedBuffer<char>>() || item.IsUntypedNode)
                return item.Text;
        }

        return evaluator.Text(context);
    }
}
