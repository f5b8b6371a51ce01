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
        PatternOperand[] built = Array.ConvertAll(Operands, operand => new PatternOperand(
            factory.Build(operand),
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
            catch (ProcessingException error) when (error.IsCatchable && !error.Is(ErrorCode.XTDE0640))
            {
                // §6.5: an error means that the item does not match.
                return false;
            }
        }
    }
}
