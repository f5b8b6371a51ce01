using XPath.Core.Types.Coercing;

namespace Xslt.Runtime.Expressions;

/// <summary>
/// Makes a text node of a string, number or boolean, and leaves nodes as they are. XSLT 1.0 does so with what it
/// copies (§11.3) and with the values of a key (§12.2).
/// </summary>
internal sealed class ValueAsText(Evaluator operand) : Evaluator
{
    public const string Name = "value-as-text";

    public static Expr Of(Expr value)
    {
        if (value is PathExpr or StepExpr or SetExpr or FocusExpr)
            return value;

        var instruction = new InstructionBuilder(Name);
        Operand operand = instruction.Add(value, OperandRole.Transmitted);
        return instruction.Finish(operands => MayBeAtomic(operands[0]) ? SequenceType.Any : operands[0].Type, Build)
            .At(value.Location);

        Evaluator Build(Linker link) =>
            MayBeAtomic(link.ExprOf(operand)) ? new ValueAsText(link.Build(operand)) : link.Build(operand);
    }

    public override Sequence Evaluate(in Context context) =>
        operand.Evaluate(context) is var value && value.Only.IsAtomic
            ? Orphans.Text(Compatibility.TextInVersion1(value.Only))
            : value;

    private static bool MayBeAtomic(Expr expr) => expr.Type.MayBe(ItemFamilies.Atomic);
}
