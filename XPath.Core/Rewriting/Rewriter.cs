using XPath.Core.Analysis;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Rewriting;

/// <summary>The rewrites by name. Each can be switched off, and none changes a result.</summary>
[Flags]
internal enum Rewrites
{
    None = 0,
    Constants = 1,
    Descendants = 2,
    ProvenOrder = 4,
    StepUnions = 8,
    Positions = 16,
    Hoisting = 32,
    EqualityIndexes = 64,
    TailCalls = 128,
    All = 255,
}

/// <summary>Applies the rewrites to an analysed tree, from the leaves up.</summary>
internal sealed class Rewriter(Rewrites enabled)
{
    /// <summary>A rule gives the replacement for an expression, or null where it does not apply.</summary>
    private static readonly (Rewrites Name, Func<Expr, Expr?> Apply)[] Rules =
    [
        (Rewrites.Constants, ConstantRewrites.Fold),
        (Rewrites.Descendants, PathRewrites.UseDescendantAxis),
        (Rewrites.ProvenOrder, PathRewrites.DropSort),
        (Rewrites.StepUnions, PathRewrites.MergeSteps),
        (Rewrites.Positions, PathRewrites.UseSubscript),
    ];

    public Expr Rewrite(Expr expr)
    {
        expr = ApplyRules(expr);
        return enabled.HasFlag(Rewrites.Hoisting)
            ? Hoisting.Apply(expr, enabled.HasFlag(Rewrites.EqualityIndexes))
            : expr;
    }

    private Expr ApplyRules(Expr expr)
    {
        StackGuard.Check();
        Expr[] operands = expr.Operands;
        for (int i = 0; i < operands.Length; i++)
            operands[i] = ApplyRules(operands[i]);
        if (operands.Length == 0)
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
