using XPath.Core.Analysis;
using XPath.Core.Rewriting;

namespace Xslt.Runtime.Components;

/// <summary>A variable that a body gets from its caller, and what it is when the caller gives none.</summary>
internal sealed record BodyParameter(Variable Variable, Expr? Default = null);

/// <summary>
/// Code that has a frame of its own: a template, a function, a global variable, a pattern. It is analysed when the
/// stylesheet is compiled, so that every static error is found then. It is rewritten only when it is first run.
/// </summary>
internal sealed class Body
{
    /// <summary>The rewrites that leave each read of a stream where it is written.</summary>
    private const Rewrites ForStreaming =
        Rewrites.PureCalls | Rewrites.Constants | Rewrites.Descendants | Rewrites.ProvenOrder | Rewrites.Positions;

    // Each has the default value of each parameter, or null, and last the main expression.
    private readonly Lazy<Expr?[]> _plan;
    private readonly Expr?[] _analysed;

    /// <summary>Analyses a body.</summary>
    /// <param name="main">Its expression.</param>
    /// <param name="parameters">They get the first slots of the frame, in order.</param>
    /// <param name="focus">The type of the context item, where there is one.</param>
    /// <param name="settings">How to analyse and rewrite.</param>
    public Body(Expr main, BodyParameter[] parameters, ItemType focus, BodySettings settings)
    {
        Parameters = parameters;
        _analysed = new Expr?[parameters.Length + 1];
        for (int i = 0; i < parameters.Length; i++)
            _analysed[i] = parameters[i].Default is { } value ? settings.Analyzer.Analyze(value, focus.One) : null;
        _analysed[^1] = settings.Analyzer.Analyze(main, focus.One);
        Type = _analysed[^1]!.Type;
        Rewrites = settings.Rewrites;
        _plan = new(() => RunGuard.Unguarded(Rewrite));
        settings.Made.Add(this);
    }

    public BodyParameter[] Parameters { get; }

    public SequenceType Type { get; }

    /// <summary>Those that are applied to it.</summary>
    public Rewrites Rewrites { get; private set; }

    /// <summary>Whether rewriting has marked any. Ask for the <see cref="Plan"/> first.</summary>
    public bool HasTailCalls { get; private set; }

    /// <summary>The type that the result is coerced to, and how an error names it.</summary>
    public (SequenceType Type, Role Role)? Result { get; init; }

    /// <summary>
    /// Marks an expression in tail position as a tail call, if it can be one, and says whether it did. Its second
    /// argument says whether the expression is the whole result, and not just the end of it.
    /// </summary>
    public Func<Expr, bool, bool>? MarksTailCall { get; init; }

    /// <summary>The expression after rewriting.</summary>
    public Expr Plan => _plan.Value[^1]!;

    /// <summary>The default value of each parameter, or null, and last the main expression, after rewriting.</summary>
    public Expr?[] PlannedParts => _plan.Value;

    /// <summary>The same as they now are, which may be before rewriting.</summary>
    public Expr?[] PresentParts => _plan.IsValueCreated ? _plan.Value : _analysed;

    /// <summary>The default values of the parameters and then the main expression, before rewriting.</summary>
    public IEnumerable<Expr> Parts => _analysed.OfType<Expr>();

    /// <summary>
    /// Rewrites the <see cref="Parts"/> now, as far as streaming allows. The caller may then replace them.
    /// </summary>
    public Expr?[] PlanForStreaming()
    {
        Rewrites = ForStreaming;
        return _plan.Value;
    }

    private Expr?[] Rewrite()
    {
        Variable[] parameters = Array.ConvertAll(Parameters, parameter => parameter.Variable);
        Expr?[] plan = new Rewriter(Rewrites).Rewrite(parameters, _analysed);
        HasTailCalls = MarksTailCall is not null && Rewrites.HasFlag(Rewrites.TailCalls)
            && MarkTailCalls(plan[^1]!, isWhole: true);
        return plan;
    }

    private bool MarkTailCalls(Expr expr, bool isWhole)
    {
        StackGuard.Check();
        bool marked = MarksTailCall!(expr, isWhole);
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            if (expr.RoleOf(i).IsTail)
                marked |= MarkTailCalls(expr.Operands[i], isWhole && expr is not (SequenceExpr or OtherwiseExpr));
        }
        return marked;
    }
}

/// <summary>What one compilation does with each body.</summary>
/// <param name="Report">Takes a static error.</param>
/// <param name="Rewrites">The rewrites that are switched on.</param>
internal sealed record BodySettings(Action<ProcessingException> Report, Rewrites Rewrites)
{
    public Analyzer Analyzer { get; } = new(Report);

    /// <summary>The bodies that have been analysed, until the compiler has looked at how they stream.</summary>
    public List<Body> Made { get; } = [];
}
