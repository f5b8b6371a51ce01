using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Rewriting;

/// <summary>
/// Gives each variable of one body its <see cref="Demand"/>, and finds the values that can leave their variables.
/// A value without effects that nothing refers to is dropped. One with a single use is moved there, so that
/// <c>let $rest := following::x return $rest[1]</c> becomes <c>(following::x)[1]</c>. It is not moved into a loop,
/// where it would be repeated; to another focus; or into an <c>xsl:try</c>, which would catch its errors.
/// It also finds the variables that are only atomized, for which a temporary tree need be no more than its text.
/// </summary>
internal sealed class DemandAnalysis(Rewrites enabled)
{
    private readonly bool _moves = enabled.HasFlag(Rewrites.MovedVariables);
    private readonly Dictionary<Variable, Uses> _uses = [];
    private int _regions;

    /// <summary>The variables to remove, each with the value for its one use if it has one.</summary>
    public Dictionary<Variable, Expr> Removed { get; } = [];

    /// <summary>Analyses a body, given its parameters, their default values, and last its main expression.</summary>
    public void Analyze(ReadOnlySpan<Variable> parameters, ReadOnlySpan<Expr?> parts)
    {
        foreach (Variable parameter in parameters)
            _uses[parameter] = new Uses(default);
        Visit(parts[^1]!, default, Demand.Whole);
        foreach (Expr? value in parts[..^1])
        {
            if (value is not null)
                Visit(value, new Place(++_regions, ++_regions), Demand.Whole);
        }

        foreach (Variable parameter in parameters)
            _uses[parameter].Describe(parameter);
    }

    /// <summary>Whether an operand of one of XPath's own expressions is evaluated only if others turn out so.</summary>
    private static bool IsConditional(Expr expr, int operand) =>
        operand > 0 && expr is ChooseExpr or LogicalExpr or OtherwiseExpr;

    private static Demand DemandOn(Expr expr, int operand, Demand whole) => expr switch
    {
        ChooseExpr or LogicalExpr when !expr.RoleOf(operand).IsTail => Demand.Part,
        CallExpr call when operand == 0 && (Costs.TakesOnlyFirst(call) || call.Is("subsequence")) => Demand.Part,
        FilterExpr { IsPositional: true } filter when !filter.Predicate.DependsOn(Dependencies.Size) => Demand.Part,
        FilterExpr when operand == 0 => whole,
        _ => Demand.Whole,
    };

    /// <summary>
    /// Whether an operand that is a document node could as well be its typed value. Beside a boolean, XPath 1.0 asks
    /// whether there is a node, and there is one even where there is no text.
    /// </summary>
    private static bool Atomizes(Expr expr, int operand, bool isAtomized) => expr switch
    {
        ArithmeticExpr or UnaryExpr or ConcatExpr or CastExpr => true,
        ComparisonExpr => !expr.Operands[1 - operand].Type.MayBe(ItemFamilies.Boolean),
        CoerceExpr { Target.Item: var target } => target.IsAtomic || (isAtomized && target == ItemType.Any),
        CallExpr call => call.Is("string"),
        _ => expr.RoleOf(operand).IsAtomized,
    };

    private void Visit(Expr expr, Place place, Demand demand, bool isAtomized = false)
    {
        StackGuard.Check();
        if (expr is VariableExpr reference)
        {
            bool keepsText = enabled.HasFlag(Rewrites.TextTrees);
            _uses.GetValueOrDefault(reference.Variable)
                ?.Add(place, demand, isAtomized && keepsText, keepsText ? reference.PassedTo : null);
            return;
        }

        // The variables that the compiler makes up have no names, and are always needed.
        if (expr is LetExpr { Variable.Name: not null } let)
        {
            Visit(let, place, demand);
            return;
        }

        for (int i = 0; i < expr.Operands.Length; i++)
        {
            if (expr.Operands[i] is LiteralExpr)
                continue;
            OperandRole role = expr.RoleOf(i);
            bool isApart = role.IsRepeated || role.IsGuarded || role.Focus != OperandFocus.Same;
            var inner = new Place(
                isApart || IsConditional(expr, i) ? ++_regions : place.Branch, isApart ? ++_regions : place.Surroundings);
            Visit(expr.Operands[i], inner, DemandOn(expr, i, demand), Atomizes(expr, i, isAtomized));
        }
    }

    private void Visit(LetExpr let, Place place, Demand demand)
    {
        (Variable variable, Expr value) = (let.Variable, let.Operands[0]);
        Uses uses = _uses[variable] = new Uses(place);
        Visit(let.Operands[1], place, demand);
        uses.Describe(variable);
        if (_moves && uses.Count == 0 && Effects.AreAbsent(value))
        {
            Removed[variable] = value;
            return;
        }

        const Dependencies Fixed = Dependencies.HostState | Dependencies.NewIdentity | Dependencies.SideEffects;
        if (_moves && uses is { Count: 1, AreAlike: true } && !value.DependsOn(Fixed)
            && (uses.Demand == Demand.None || !Costs.IsSmall(value)))
        {
            Removed[variable] = value;
        }

        Visit(value, uses.Demand == Demand.None ? place with { Branch = ++_regions } : place, Demand.Whole);
    }

    /// <summary>Where an expression stands in the body.</summary>
    /// <param name="Branch">Those of one branch are all evaluated if one is.</param>
    /// <param name="Surroundings">
    /// Those with the same have one focus, and no loop or catching of errors between them.
    /// </param>
    private readonly record struct Place(int Branch, int Surroundings);

    private sealed class Uses(Place declaration)
    {
        private bool _areAtomized = true;
        private List<Recipient>? _passedTo;

        public int Count { get; private set; }

        public Demand Demand { get; private set; }

        /// <summary>Whether all have the surroundings of the declaration.</summary>
        public bool AreAlike { get; private set; } = true;

        public void Describe(Variable variable)
        {
            (variable.Demand, variable.IsOnlyAtomized) = (Demand, _areAtomized);
            variable.PassedTo = _passedTo ?? (IReadOnlyList<Recipient>)[];
        }

        public void Add(Place use, Demand demand, bool isAtomized, Recipient? recipient)
        {
            Count++;
            if (recipient is not null && !isAtomized)
                (_passedTo ??= []).Add(recipient);
            else
                _areAtomized &= isAtomized;
            AreAlike &= use.Surroundings == declaration.Surroundings;
            if (use.Branch == declaration.Branch && demand > Demand)
                Demand = demand;
        }
    }
}
