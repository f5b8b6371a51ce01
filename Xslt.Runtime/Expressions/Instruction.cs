using Xslt.Runtime.Components;

namespace Xslt.Runtime.Expressions;

/// <summary>An XSLT instruction that no XPath expression can stand for, as a node of the expression tree.</summary>
internal sealed class Instruction(
    string? name,
    Expr[] operands,
    OperandRole[] roles,
    Func<Expr[], SequenceType>? type,
    Func<Linker, Evaluator> build,
    InstructionBuilder traits) : ExecutableExpr(operands)
{
    public InstructionKind Kind { get; } = traits.Kind;

    public override string Name => name ?? Spelling.Hyphenated(Kind.ToString());

    public override Dependencies OwnDependencies { get; } = traits.Dependencies;

    public override IEnumerable<Variable> Declares { get; } = traits.Declared;

    public override ICallee? Callee { get; } = traits.Callee;

    public override bool OnlySteers { get; } = traits.OnlySteers;

    public override bool OnlyWraps { get; } = traits.OnlyWraps;

    public override bool IsPlainLoop => Kind == InstructionKind.ForEach && Operands.Length == 2;

    public InstructionParts? Parts { get; } = traits.Parts;

    public bool IsTailCall { get; private set; }

    /// <summary>
    /// Templates that are applied downwards recurse no deeper than the tree is, so they need no tail calls.
    /// </summary>
    private bool AppliesElsewhere => Parts is ApplyTemplatesParts { Select: { } select }
        && (!this[select].Order.HasFlag(NodeOrder.WithinContext)
            || this[select] is ContextValueExpr or FilterExpr { Source: ContextValueExpr });

    /// <summary>An operand as it now is.</summary>
    public Expr this[Operand operand]
    {
        get => Operands[operand.Index];
        set => Operands[operand.Index] = value;
    }

    /// <summary>An instruction that raises a dynamic error, if it is ever evaluated.</summary>
    public static Instruction Failing(ErrorCode code, string message) => Failing(code.Error(message));

    /// <summary>Likewise, for an error that has been made already.</summary>
    public static Instruction Failing(ProcessingException error) =>
        new InstructionBuilder("error") { Dependencies = Dependencies.SideEffects, OnlySteers = true }
            .Finish(SequenceType.Any, _ => new Failure(error));

    /// <summary>For <see cref="Body.MarksTailCall"/> of a template.</summary>
    public static bool MarkTailCall(Expr expr)
    {
        if (expr is not Instruction call || !(call.Kind == InstructionKind.CallTemplate || call.AppliesElsewhere))
            return false;
        call.IsTailCall = true;
        return true;
    }

    /// <summary>Whether an expression runs code that is not known, such as <c>dyn:evaluate</c> does.</summary>
    public static bool RunsUnknownCode(Expr expr) => expr switch
    {
        CallExpr call => call.Function.Dependencies.HasFlag(Dependencies.All),
        _ => expr is Instruction { Parts: null } other && other.OwnDependencies.HasFlag(Dependencies.All),
    };

    public override OperandRole RoleOf(int index) => index < roles.Length ? roles[index] : default;

    public override SequenceType InferType() => type?.Invoke(Operands) ?? Type;

    public override Evaluator Build(EvaluatorFactory factory) => build(new Linker(this, factory));

    private sealed class Failure(ProcessingException error) : Evaluator
    {
        public override Sequence Evaluate(in Context context) =>
            throw new ProcessingException(error.Name, error.Description, error.Location ?? Location)
            {
                Hint = error.Hint,
            };
    }
}
