using XPath.Core.Evaluation.Values;
using XPath.Core.Evaluation.Variables;

namespace XPath.Core.Evaluation.Calls;

/// <summary>A call of a function that gives one string, which may be a part of its first argument.</summary>
internal abstract class TextFunction(CallSite site) : Evaluator
{
    /// <summary>The slot of that argument, if it is a variable, whose storage the result can then share.</summary>
    private readonly int _subject =
        site.Arguments is [var first, ..] && ((first as Coercer)?.Operand ?? first) is VariableRead read ? read.Slot : -1;

    public abstract override ReadOnlySpan<char> Text(in Context context);

    /// <summary>A subclass that repeats this saves a virtual call, as it knows its own <see cref="Text"/>.</summary>
    public override Sequence Evaluate(in Context context) => ToItem(Text(context), context);

    public sealed override Item First(in Context context) => Evaluate(context).Only;

    public sealed override bool Test(in Context context) => !Text(context).IsEmpty;

    protected Item ToItem(ReadOnlySpan<char> text, in Context context) =>
        Item.PartOf(_subject < 0 ? default : context.Slots[_subject].Only, text);
}
