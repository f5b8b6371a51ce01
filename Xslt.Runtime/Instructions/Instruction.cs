using System.Diagnostics.CodeAnalysis;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Instructions;

/// <summary>Stands for an operand of an instruction, whose expression analysis and rewrites may replace.</summary>
internal sealed record Operand(int Index)
{
    private static readonly Operand[] Earliest = [new(0), new(1), new(2), new(3)];

    public static Operand At(int index) => index < Earliest.Length ? Earliest[index] : new(index);
}

/// <summary>Gives the evaluators of an instruction's operands to the code that makes the instruction's own.</summary>
internal readonly struct Linker(Instruction instruction, EvaluatorFactory factory)
{
    public EvaluatorFactory Factory => factory;

    public Linkage Linkage => Linkage.Of(factory);

    public bool IsTailCall => instruction.IsTailCall;

    /// <summary>The operand as it now is, with its type and dependencies.</summary>
    public Expr ExprOf(Operand operand) => instruction.Operands[operand.Index];

    [return: NotNullIfNotNull(nameof(operand))]
    public Evaluator? Build(Operand? operand) => operand is null ? null : factory.Build(ExprOf(operand));
}

/// <summary>
/// Collects the operands of an instruction, each with its role, and then makes the <see cref="Instruction"/>:
/// <code>
/// var instruction = new InstructionBuilder("comment");
/// Operand text = instruction.Add(content);
/// return instruction.Finish(type, link => new CommentConstructor(link.Build(text)));
/// </code>
/// </summary>
internal sealed class InstructionBuilder(string name)
{
    private Expr[] _operands = [];

    /// <summary>The roles up to the last that is not the default.</summary>
    private OperandRole[] _roles = [];
    private List<Variable>? _variables;

    /// <summary>What the instruction depends on beside its operands. Most make new nodes.</summary>
    public Dependencies Dependencies { get; init; } = Dependencies.NewIdentity;

    /// <summary>
    /// The variables that it binds. Its evaluator gets their slots from the factory, before its operands.
    /// </summary>
    public List<Variable> Variables => _variables ??= [];

    public IEnumerable<Variable> Declared => _variables ?? Enumerable.Empty<Variable>();

    /// <summary>What else the streamability rules ask of it, such as the mode or template that it invokes.</summary>
    public object? Subject { get; init; }

    /// <summary>Whether it calls a template, and so can be a tail call.</summary>
    public bool CanBeTailCall { get; init; }

    /// <summary>Adds an operand, which by default is absorbed, evaluated once, and has the instruction's focus.</summary>
    [return: NotNullIfNotNull(nameof(expr))]
    public Operand? Add(Expr? expr, OperandRole role = default)
    {
        if (expr is null)
            return null;
        _operands = [.. _operands, expr];
        if (role != default)
        {
            Array.Resize(ref _roles, _operands.Length);
            _roles[^1] = role;
        }
        return Operand.At(_operands.Length - 1);
    }

    public Instruction Finish(SequenceType type, Func<Linker, Evaluator> build) =>
        new(name, _operands, _roles, null, build, this) { Type = type };

    /// <summary>Makes an instruction whose type follows from those of its operands.</summary>
    public Instruction Finish(Func<Expr[], SequenceType> type, Func<Linker, Evaluator> build) =>
        new(name, _operands, _roles, type, build, this);
}

/// <summary>An XSLT instruction that no XPath expression can stand for, as a node of the expression tree.</summary>
internal sealed class Instruction(
    string name,
    Expr[] operands,
    OperandRole[] roles,
    Func<Expr[], SequenceType>? type,
    Func<Linker, Evaluator> build,
    InstructionBuilder traits) : ExecutableExpr(operands)
{
    private readonly bool _canBeTailCall = traits.CanBeTailCall;

    public override string Name => name;

    public override Dependencies OwnDependencies { get; } = traits.Dependencies;

    public override IEnumerable<Variable> Declares { get; } = traits.Declared;

    public object? Subject { get; } = traits.Subject;

    public bool IsTailCall { get; private set; }

    /// <summary>An instruction that raises a dynamic error, if it is ever evaluated.</summary>
    public static Instruction Failing(ErrorCode code, string message) =>
        new InstructionBuilder("error") { Dependencies = Dependencies.SideEffects }
            .Finish(SequenceType.Any, _ => new Failure(code, message));

    /// <summary>For <see cref="Body.MarksTailCall"/> of a template.</summary>
    public static bool MarkTailCall(Expr expr) =>
        expr is Instruction { _canBeTailCall: true } instruction && (instruction.IsTailCall = true);

    public override OperandRole RoleOf(int index) => index < roles.Length ? roles[index] : default;

    public override SequenceType InferType() => type?.Invoke(Operands) ?? Type;

    public override Evaluator Build(EvaluatorFactory factory) => build(new Linker(this, factory));

    private sealed class Failure(ErrorCode code, string message) : Evaluator
    {
        public override Sequence Evaluate(in Context context) => throw code.Error(message, Location);
    }
}
