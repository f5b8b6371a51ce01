using XPath.Core.Syntax;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Dynamic;

/// <summary>A stylesheet function as untrusted code calls it. It keeps the trust that its arguments lack.</summary>
internal sealed class TrustedFunction(FunctionDefinition function) : ExecutableFunction
{
    public override QName Name => function.Name;

    public override Parameter[] Parameters { get; } = Array.ConvertAll(function.Parameters, WithTrustedDefault);

    public override SequenceType ResultType => function.ResultType;

    public override Dependencies Dependencies => function.Dependencies;

    public override ErrorCode ArgumentError => function.ArgumentError;

    /// <summary><c>f(A)</c> is <c>let $a := A return f($a)</c>, with trust only after <c>return</c>.</summary>
    public override Expr Expand(Expr[] arguments, StaticContext context)
    {
        Variable[] variables = Array.ConvertAll(arguments, _ => new Variable(null));
        Expr call = Trusting(function.Expand([.. variables.Select(variable => new VariableExpr(variable))], context));
        for (int i = arguments.Length - 1; i >= 0; i--)
            call = new LetExpr(variables[i], arguments[i], call);
        return call;
    }

    public override Evaluator Build(CallExpr call, EvaluatorFactory factory) =>
        ((ExecutableFunction)function).Build(call, factory);

    private static Parameter WithTrustedDefault(Parameter parameter) =>
        parameter.Default is { } make ? parameter with { Default = context => Trusting(make(context)) } : parameter;

    private static Instruction Trusting(Expr expr)
    {
        var instruction = new InstructionBuilder("trusted") { Dependencies = Dependencies.None };
        Operand operand = instruction.Add(expr, OperandRole.Transmitted);
        return instruction.Finish(operands => operands[0].Type, link => new WithTrust(link.Build(operand)));
    }

    private sealed class WithTrust(Evaluator operand) : Evaluator
    {
        public override Sequence Evaluate(in Context context) =>
            operand.Evaluate(context.Scope is UntrustedScope scope ? context.WithScope(scope.Trusted) : context);
    }
}
