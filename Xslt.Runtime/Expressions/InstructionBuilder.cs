using System.Diagnostics.CodeAnalysis;

namespace Xslt.Runtime.Expressions;

/// <summary>
/// Collects the operands of an instruction, each with its role, and then makes the <see cref="Instruction"/>:
/// <code>
/// var instruction = new InstructionBuilder("comment");
/// Operand text = instruction.Add(content);
/// return instruction.Finish(type, link => new CommentConstructor(link.Build(text)));
/// </code>
/// </summary>
internal sealed class InstructionBuilder
{
    private readonly string? _name;
    private Expr[] _operands = [];

    /// <summary>The roles up to the last that is not the default.</summary>
    private OperandRole[] _roles = [];
    private List<Variable>? _variables;

    /// <summary>Starts an instruction that nothing need recognise. Its name only shows in a plan.</summary>
    public InstructionBuilder(string name) => _name = name;

    public InstructionBuilder(InstructionKind kind) => Kind = kind;

    public InstructionKind Kind { get; }

    /// <summary>What the instruction depends on beside its operands. Most make new nodes.</summary>
    public Dependencies Dependencies { get; init; } = Dependencies.NewIdentity;

    /// <summary>
    /// The variables that it binds. Its evaluator gets their slots from the factory, before its operands.
    /// </summary>
    public List<Variable> Variables => _variables ??= [];

    public IEnumerable<Variable> Declared => _variables ?? Enumerable.Empty<Variable>();

    /// <summary>See <see cref="HostExpr.Callee"/>.</summary>
    public ICallee? Callee { get; init; }

    /// <summary>See <see cref="HostExpr.OnlySteers"/>.</summary>
    public bool OnlySteers { get; init; }

    /// <summary>See <see cref="HostExpr.OnlyWraps"/>.</summary>
    public bool OnlyWraps { get; init; }

    /// <summary>Which operand is which, if it has a streamability rule that must know.</summary>
    public InstructionParts? Parts { get; set; }

    /// <summary>
    /// Adds an operand, which by default is absorbed, evaluated once, and has the instruction's focus.
    /// </summary>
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
        new(_name, _operands, _roles, null, build, this) { Type = type };

    /// <summary>Makes an instruction whose type follows from those of its operands.</summary>
    public Instruction Finish(Func<Expr[], SequenceType> type, Func<Linker, Evaluator> build) =>
        new(_name, _operands, _roles, type, build, this);
}
