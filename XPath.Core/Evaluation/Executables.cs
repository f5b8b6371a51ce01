using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Evaluation;

/// <summary>What every <see cref="HostExpr"/> of a host language is: one that makes its own evaluator.</summary>
internal abstract class ExecutableExpr(params Expr[] operands) : HostExpr(operands)
{
    public abstract Evaluator Build(EvaluatorFactory factory);
}

/// <summary>What every <see cref="FunctionDefinition"/> is: one that makes the evaluators for its calls.</summary>
internal abstract class ExecutableFunction : FunctionDefinition
{
    /// <summary>The evaluator for a <see cref="CallExpr"/> that <see cref="FunctionDefinition.Expand"/> made.</summary>
    public abstract Evaluator Build(CallExpr call, EvaluatorFactory factory);
}
