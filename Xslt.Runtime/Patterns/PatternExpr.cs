using XPath.Core.Evaluation.Sequences;

namespace Xslt.Runtime.Patterns;

/// <summary>The condition that the context item matches a pattern.</summary>
/// <param name="pattern">The structure.</param>
/// <param name="operands">The expressions within it.</param>
/// <param name="current">What <c>current()</c> stands for in them, if they use it: the item being matched.</param>
internal sealed class PatternExpr(Pattern pattern, Expr[] operands, Variable? current) : HostExpr(operands)
{
    public Pattern Pattern { get; } = pattern;

    public override string Name => "pattern";

    public override Dependencies OwnDependencies => Dependencies.ContextValue;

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
            ReadsVariables(operand)));
        var test = new PatternTest(Pattern, built, currentSlot);
        return DependsOn(Dependencies.HostState) ? new PatternScope(test) : test;
    }

    private static bool ReadsVariables(Expr expr) =>
        expr is VariableExpr || Array.Exists(expr.Operands, ReadsVariables);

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

/// <summary>An expression within a pattern, and what analysis found of it.</summary>
internal sealed record PatternOperand(Evaluator Evaluator, bool MayBeNumeric, bool ReadsPosition, bool ReadsVariables);

/// <summary>One attempt to match: the dynamic context, and the evaluators of the pattern's expressions.</summary>
internal readonly ref struct Match(ref readonly Context context, PatternOperand[] operands)
{
    public readonly ref readonly Context Context = ref context;

    public PatternOperand[] Operands { get; } = operands;

    public Sequence Evaluate(int operand, Item focus) => Operands[operand].Evaluator.Evaluate(Context.WithFocus(focus));

    /// <summary>Whether an item's place among others can decide any of some predicates.</summary>
    public bool IsPositional(int[] predicates)
    {
        foreach (int predicate in predicates)
        {
            if (Operands[predicate].MayBeNumeric || Operands[predicate].ReadsPosition)
                return true;
        }
        return false;
    }

    /// <summary>Whether all the predicates keep an item that is alone.</summary>
    public bool Holds(int[] predicates, Item item)
    {
        foreach (int predicate in predicates)
        {
            if (!Keeps(Operands[predicate], Context.WithFocus(item)))
                return false;
        }
        return true;
    }

    public Sequence Filter(Sequence items, int[] predicates)
    {
        foreach (int predicate in predicates)
        {
            ItemList kept = ItemList.Rent();
            for (int i = 0, size = (int)items.Count; i < size; i++)
            {
                if (Keeps(Operands[predicate], Context.WithFocus(items[i], i + 1, size)))
                    kept.Add(items[i]);
            }
            items = kept.Finish();
        }
        return items;
    }

    private static bool Keeps(PatternOperand predicate, in Context focus) => predicate.MayBeNumeric
        ? Predicates.Keeps(predicate.Evaluator.Evaluate(focus), focus.Position, null)
        : predicate.Evaluator.Test(focus);
}
