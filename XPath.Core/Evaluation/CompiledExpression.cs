using XPath.Core.Rewriting;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Evaluation;

/// <summary>An expression taken through every stage, from text to evaluator. It is immutable and thread-safe.</summary>
internal sealed class CompiledExpression
{
    private readonly Evaluator _evaluator;
    private readonly int _frameSize;

    private CompiledExpression(Expr expr, IEnumerable<Variable> variables, object? linkage, Rewrites rewrites)
    {
        Plan = new Rewriter(rewrites).Rewrite(
            new Analysis.Analyzer(error => throw error).Analyze(expr, SequenceType.Any));
        var factory = new EvaluatorFactory(linkage, rewrites);
        foreach (Variable variable in variables)
            factory.Declare(variable);
        _evaluator = factory.Build(Plan);
        _frameSize = factory.FrameSize;
    }

    /// <summary>The tree after analysis and rewriting.</summary>
    public Expr Plan { get; }

    /// <summary>Compiles an expression in which the named variables are in scope.</summary>
    public static CompiledExpression Compile(
        string text,
        StaticContext context,
        IReadOnlyList<QName>? variableNames = null,
        Location? location = null,
        object? linkage = null,
        Rewrites rewrites = Rewrites.All)
    {
        Variable[] variables = [.. variableNames?.Select(name => new Variable(name)) ?? []];
        VariableScope? scope = variables.Aggregate((VariableScope?)null, (outer, variable) => new(variable, outer));
        return new(
            ExpressionParser.Parse(text, context, scope, location ?? new Location(null, 1, 1)),
            variables,
            linkage,
            rewrites);
    }

    /// <summary>Compiles a tree that has been parsed or put together, in which some variables are free.</summary>
    public static CompiledExpression Compile(Expr expr, IEnumerable<Variable> variables, object? linkage = null) =>
        new(expr, variables, linkage, Rewrites.All);

    /// <summary>
    /// Evaluates with the focus and scope of a context, and the values of the variables in their order.
    /// </summary>
    public Sequence Evaluate(in Context context, params ReadOnlySpan<Sequence> values)
    {
        var frame = new Sequence[_frameSize];
        values.CopyTo(frame);
        try
        {
            return _evaluator.Evaluate(context.WithFrame(frame));
        }
        catch (ProcessingException error) when (error.Locate(Plan.Location))
        {
            throw;
        }
    }

    /// <summary>Evaluates with a context value or, for null, an absent focus.</summary>
    public Sequence Evaluate(Run run, Sequence? contextValue, params ReadOnlySpan<Sequence> values)
    {
        Context context = Context.Start(new DynamicScope(run));
        return Evaluate(contextValue is Sequence value ? context.WithFocus(value) : context, values);
    }
}
