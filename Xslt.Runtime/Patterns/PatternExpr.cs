using Xslt.Runtime.Catching;

namespace Xslt.Runtime.Patterns;

/// <summary>The condition that the context item matches a pattern.</summary>
/// <param name="pattern">The structure.</param>
/// <param name="operands">The expressions within it.</param>
/// <param name="current">What <c>current()</c> stands for in them, if they use it: the item being matched.</param>
internal sealed class PatternExpr(Pattern pattern, Expr[] operands, Variable? current) : ExecutableExpr(operands)
{
    public Pattern Pattern { get; } = pattern;

    public override string Name => "pattern";

    public override Dependencies OwnDependencies => Dependencies.ContextValue;

    public override bool RevisitsItems => true;

    public override IEnumerable<Variable> Declares => current is null ? [] : [current];

    public override OperandRole RoleOf(int index) => new(Usage.Inspection, OperandFocus.Other, IsRepeated: true);

    public override SequenceType InferType() => AtomicType.Boolean.One;

    public override Evaluator Build(EvaluatorFactory factory)
    {
        int currentSlot = current is null ? -1 : factory.Declare(current);
        bool isErrorAsFalse = Pattern.NeedsEachPredicate && !Array.Exists(Operands, MayBePositional);
        PatternOperand[] built = Array.ConvertAll(Operands, operand => new PatternOperand(
            isErrorAsFalse && PrecheckPlanner.Plan(operand, isWhole: false, factory) is { } precheck
                ? new Prechecked(precheck, factory.Build(operand))
                : factory.Build(operand),
            operand.Type.MayBe(ItemFamilies.Numeric),
            operand.DependsOn(Dependencies.Position | Dependencies.Size),
            [.. FreeVariables(operand).Select(factory.SlotOf)]));
        var test = new PatternTest(Pattern, built, currentSlot);
        return DependsOn(Dependencies.HostState) ? new PatternScope(test) : test;
    }

    /// <summary>The local variables that an expression reads and does not bind itself.</summary>
    public static IEnumerable<Variable> FreeVariables(Expr expr)
    {
        List<Expr> parts = [expr];
        for (int i = 0; i < parts.Count; i++)
            parts.AddRange(parts[i].Operands);
        return parts.OfType<VariableExpr>().Select(read => read.Variable)
            .Except(parts.SelectMany(part => part.Declares));
    }

    private static bool MayBePositional(Expr predicate) =>
        predicate.Type.MayBe(ItemFamilies.Numeric) || predicate.DependsOn(Dependencies.Position | Dependencies.Size);

    /// <summary>§6.5: an error means that the item does not match.</summary>
    private static bool MeansNoMatch(ProcessingException error) => error.IsCatchable && !error.Is(ErrorCode.XTDE0640);

    /// <summary>A predicate that is false where its first steps fail, if that ends the match too.</summary>
    private sealed class Prechecked(Precheck precheck, Evaluator predicate) : BooleanEvaluator
    {
        public override bool Test(in Context context) => precheck.Run(context) is not { } failure
            ? predicate.Test(context)
            : MeansNoMatch(failure) ? false : throw failure;
    }

    private sealed class PatternTest(Pattern pattern, PatternOperand[] operands, int currentSlot) : BooleanEvaluator
    {
        public override bool Test(in Context context)
        {
            if (currentSlot >= 0)
                context.Slots[currentSlot] = context.Value;
            try
            {
                return pattern.Matches(new Match(in context, operands), context.Value.Only);
            }
            catch (ProcessingException error) when (MeansNoMatch(error))
            {
                return false;
            }
        }
    }
}
