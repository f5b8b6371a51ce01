using XPath.Core.Analysis;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Rewriting;

/// <summary>The rewrites by name. Each can be switched off, and none changes a result.</summary>
[Flags]
internal enum Rewrites
{
    None = 0,
    Constants = 1 << 0,
    Descendants = 1 << 1,
    ProvenOrder = 1 << 2,
    StepUnions = 1 << 3,
    Positions = 1 << 4,
    Hoisting = 1 << 5,
    EqualityIndexes = 1 << 6,
    TailCalls = 1 << 7,
    PureCalls = 1 << 8,
    MovedVariables = 1 << 9,
    DeferredVariables = 1 << 10,
    Reversals = 1 << 11,
    Unordered = 1 << 12,
    EarlyExits = 1 << 13,
    FarthestOrigins = 1 << 14,
    Remembering = 1 << 15,
    AxisSlices = 1 << 16,
    Prechecks = 1 << 17,
    AbsentNames = 1 << 18,
    TextTrees = 1 << 19,
    All = (1 << 20) - 1,
}

/// <summary>Applies the rewrites to an analysed tree, from the leaves up.</summary>
internal sealed class Rewriter(Rewrites enabled)
{
    /// <summary>A rule gives the replacement for an expression, or null where it does not apply.</summary>
    private static readonly (Rewrites Name, Func<Expr, Expr?> Apply)[] Rules =
    [
        (Rewrites.PureCalls, Effects.ProveAbsent),
        (Rewrites.Constants, ConstantRewrites.Fold),
        (Rewrites.Descendants, PathRewrites.UseDescendantAxis),
        (Rewrites.ProvenOrder, PathRewrites.DropSort),
        (Rewrites.StepUnions, PathRewrites.MergeSteps),
        (Rewrites.Positions, PathRewrites.UseSubscript),
        (Rewrites.FarthestOrigins, PathRewrites.SkipCoveredOrigins),
        (Rewrites.Reversals, Reversals.StartFromTheEnd),
        (Rewrites.EarlyExits, EarlyExits.NarrowUnion),
        (Rewrites.EarlyExits, EarlyExits.LimitCount),
        (Rewrites.Unordered, UnorderedOperands.SkipOrdering),
        (Rewrites.AxisSlices, EarlyExits.SearchSideways),
    ];

    private readonly DemandAnalysis _demands = new(enabled);

    public Expr Rewrite(Expr expr) => Rewrite([], [expr])[0]!;

    /// <summary>Rewrites a body, given its parameters, their default values, and last its main expression.</summary>
    public Expr?[] Rewrite(ReadOnlySpan<Variable> parameters, Expr?[] parts)
    {
        _demands.Analyze(parameters, parts);
        return Array.ConvertAll(parts, part => part is null ? null : Hoist(ApplyRules(part)));
    }

    private Expr Hoist(Expr expr) => enabled.HasFlag(Rewrites.Hoisting) ? Hoisting.Apply(expr, enabled) : expr;

    private Expr ApplyRules(Expr expr)
    {
        StackGuard.Check();
        if (expr is LetExpr let && _demands.Removed.ContainsKey(let.Variable))
            return ApplyRules(let.Operands[1]);
        if (expr is VariableExpr reference && _demands.Removed.TryGetValue(reference.Variable, out Expr? value))
            return ApplyRules(value);

        Expr[] operands = expr.Operands;
        for (int i = 0; i < operands.Length; i++)
            operands[i] = ApplyRules(operands[i]);
        if (operands.Length == 0 && expr is not CallExpr)
            return expr;
        Typing.Annotate(expr);
        for (int rule = 0; rule < Rules.Length; rule++)
        {
            if ((enabled & Rules[rule].Name) == 0 || Rules[rule].Apply(expr) is not { } replacement)
                continue;
            expr = Typing.Annotate(replacement.At(expr.Location));
            rule = -1;
        }
        return expr;
    }
}
