using XPath.Core.Rewriting;
using XPath.Core.Types.Operators;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Catching;

/// <summary>
/// The <c>Prechecks</c> rewrite. It follows some code in the order of evaluation, for as long as each part is sure to
/// be evaluated and nothing before it can fail or have an effect. The casts, divisions and calls of <c>fn:error</c> up
/// to there can run ahead of the rest, and the first to fail is the one that would have:
/// <code>&lt;e a="{@a}"&gt;{xs:date(@d)}&lt;/e&gt;</code> becomes
/// <code>let $d := xs:date(@d) return &lt;e a="{@a}"&gt;{$d}&lt;/e&gt;</code>.
/// Not the cast in <c>@d and xs:date(@d)</c>, which may never run, or in <c>(doc('a'), xs:date(@d))</c>, whose error
/// would hide another.
/// </summary>
internal sealed class PrecheckPlanner
{
    /// <summary>A chain of conditions is followed no further, which bounds the recursion of a check.</summary>
    private const int MostLevels = 24;

    private readonly EvaluatorFactory _factory;
    private readonly List<Precheck> _checks = [];
    private int _level;

    private PrecheckPlanner(EvaluatorFactory factory, int level) => (_factory, _level) = (factory, level);

    /// <summary>The checks for some code, which the factory must build next. Null if there are none.</summary>
    /// <param name="code">The code whose errors are caught.</param>
    /// <param name="isWhole">Whether all of its items are wanted.</param>
    /// <param name="factory">Is told to read the values of the checks from their slots.</param>
    public static Precheck? Plan(Expr code, bool isWhole, EvaluatorFactory factory) =>
        factory.Rewrites.HasFlag(Rewrites.Prechecks) ? new PrecheckPlanner(factory, 0).ChecksOf([code], isWhole) : null;

    /// <summary>Whether it only reads nodes or atomic items, and so cannot fail where it has a focus.</summary>
    private static bool IsRead(Expr expr) =>
        expr is StepExpr { Operands: [] } or ContextValueExpr
        || (expr is VariableExpr && expr.Type.IsOnly(ItemFamilies.Atomic | ItemFamilies.Node));

    private static bool IsFallible(Expr expr) => !expr.DependsOn(Dependencies.SideEffects) && expr switch
    {
        CastExpr cast => !cast.OnlyTests,
        ArithmeticExpr sum => sum.Operator >= ArithmeticOperator.Divide,
        CallExpr call => call.Function.Name.Is(Namespaces.Functions, "error"),
        _ => false,
    };

    /// <summary>Those of the operands of a choice from some condition on, or of one expression.</summary>
    private Precheck? ChecksOf(ReadOnlySpan<Expr> choice, bool isWhole)
    {
        var planner = new PrecheckPlanner(_factory, _level + 1);
        planner.FollowChoice(choice, isWhole);
        return Precheck.Of(planner._checks);
    }

    /// <summary>Adds the checks of an expression. True if nothing else in it can fail or has an effect.</summary>
    private bool Follow(Expr expr, bool isWhole)
    {
        if (_level > MostLevels)
            return false;
        _level++;
        bool isSafe = FollowOperands(expr, isWhole);
        _level--;

        // Hoisting has kept a call of fn:error with constant arguments, as it does any constant.
        Expr inner = expr is CachedExpr { Operands: [CallExpr call] } ? call : expr;
        if (!IsFallible(inner) || _factory.Build(inner) is not IFallible step)
            return isSafe;
        _checks.Add(new Precheck.Attempt(step, _factory.ReadFromSlot(expr)));
        return true;
    }

    private bool FollowOperands(Expr expr, bool isWhole)
    {
        switch (expr)
        {
            // A node that is read may be an attribute, which is an error after a child.
            case SequenceExpr when isWhole:
                return Array.TrueForAll(expr.Operands, part => Follow(part, isWhole) && !IsRead(part));
            case Instruction { Kind: InstructionKind.Element or InstructionKind.LiteralAttribute }:
            case Instruction { Kind: InstructionKind.Text }:
                return Follow(expr.Operands[0], isWhole: true);
            case ConcatExpr or Instruction { Kind: InstructionKind.SimpleContent }:
                return FollowEach(expr.Operands);
            case ChooseExpr:
                FollowChoice(expr.Operands, isWhole);
                return false;
            case ArithmeticExpr or ComparisonExpr when Array.TrueForAll(expr.Operands, part => !part.Type.AllowsMany):
                FollowEach(expr.Operands);
                return false;
            case CastExpr or CoerceExpr or UnaryExpr or LogicalExpr:
            case CallExpr { Operands: [{ Type: { AllowsMany: false, Item: AtomicType } }, ..] } call
                when Effects.CalleeOf(call) is null && call.Function.ParameterAt(0).Type.Item is AtomicType:
                Follow(expr.Operands[0], isWhole: false);
                return false;
            default:
                return expr is LiteralExpr || IsRead(expr);
        }
    }

    private bool FollowEach(Expr[] operands) => Array.TrueForAll(operands, part => Follow(part, isWhole: false));

    private void FollowChoice(ReadOnlySpan<Expr> choice, bool isWhole)
    {
        Expr first = choice[0];
        Follow(first, isWhole && choice.Length == 1);
        if (choice.Length == 1 || _level > MostLevels || first.DependsOn(Dependencies.SideEffects))
            return;
        (Precheck? then, Precheck? otherwise) = (ChecksOf(choice[1..2], isWhole), ChecksOf(choice[2..], isWhole));
        if (then is not null || otherwise is not null)
            _checks.Add(new Precheck.Branch(_factory.Build(first), _factory.ReadFromSlot(first), then, otherwise));
    }
}
