using XPath.Core.Evaluation.Variables;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Linking;

/// <summary>Builds the evaluators of a <see cref="Body"/>, with its references bound by a linkage.</summary>
internal static class CodeBuilder
{
    /// <summary>The passes over an expression of this height need no more stack than a call leaves free.</summary>
    private const int LowExpression = 48;

    /// <summary>Code is built when it is first called, which may be at any depth of the stack.</summary>
    public static Code Build(Body body, Linkage linkage) =>
        StackGuard.HasRoomForCall && AreLow(body.PresentParts, LowExpression)
            ? BuildHere(body, linkage)
            : DeepStack.Continue(() => BuildHere(body, linkage));

    private static bool AreLow(Expr?[] expressions, int levels)
    {
        foreach (Expr? expr in expressions)
        {
            if (expr is not null && (levels == 0 || !AreLow(expr.Operands, levels - 1)))
                return false;
        }
        return true;
    }

    private static Code BuildHere(Body body, Linkage linkage)
    {
        Expr?[] plan = body.PlannedParts;
        var factory = new EvaluatorFactory(linkage, body.Rewrites);
        foreach (BodyParameter parameter in body.Parameters)
            factory.Declare(parameter.Variable, mayBeDeferred: parameter.Default is not (null or LiteralExpr));
        var evaluators = new Evaluator?[plan.Length];
        for (int i = 0; i < body.Parameters.Length; i++)
            evaluators[i] = plan[i] is { } value ? Binding.Build(value, body.Parameters[i].Variable, factory) : null;
        evaluators[^1] = factory.Build(body.Plan);

        Coercion? coercion = null;
        if (body.Result is var (type, _) && !Coercion.IsIdentity(body.Plan.Type, type))
            coercion = Coercion.To(type);
        return new Code(evaluators[^1]!, evaluators, factory.FrameSize, body.HasTailCalls, coercion, body.Result?.Role);
    }
}
