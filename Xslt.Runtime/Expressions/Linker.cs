using System.Diagnostics.CodeAnalysis;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Expressions;

/// <summary>Stands for an operand of an instruction, whose expression analysis and rewrites may replace.</summary>
internal sealed record Operand(int Index)
{
    private static readonly Operand[] Earliest = [new(0), new(1), new(2), new(3)];

    public static Operand At(int index) => index < Earliest.Length ? Earliest[index] : new(index);
}

/// <summary>Gives the evaluators of an instruction's operands to the code that makes the instruction's own.</summary>
internal readonly struct Linker(Instruction instruction, EvaluatorFactory factory)
{
    public EvaluatorFactory Factory => factory;

    public Linkage Linkage => Linkage.Of(factory);

    public bool IsTailCall => instruction.IsTailCall;

    /// <summary>The operand as it now is, with its type and dependencies.</summary>
    public Expr ExprOf(Operand operand) => instruction[operand];

    [return: NotNullIfNotNull(nameof(operand))]
    public Evaluator? Build(Operand? operand) => operand is null ? null : factory.Build(ExprOf(operand));
}
