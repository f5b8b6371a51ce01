using XPath.Core.Types;

namespace XPath.Core.Syntax.Expressions;

/// <summary>A local variable or parameter. The evaluator factory gives it a slot in the frame.</summary>
internal sealed class Variable(QName? name)
{
    /// <summary>Null for a variable that the compiler made up.</summary>
    public QName? Name { get; } = name;

    /// <summary>The type after <c>as</c>, which values are coerced to.</summary>
    public SequenceType? DeclaredType { get; init; }

    /// <summary>What is known of the value. Set by analysis, or by the host for a parameter.</summary>
    public SequenceType Type { get; set; } = SequenceType.Any;

    public NodeOrder Order { get; set; }

    /// <summary>How many references there are. Counted by analysis.</summary>
    public int References { get; set; }

    /// <summary>Set before the rewrites, for the variables of <c>let</c> and for parameters.</summary>
    public Demand Demand { get; set; } = Demand.Whole;

    /// <summary>Whether every use would do the same with the atomized value. Set with the demand.</summary>
    public bool IsOnlyAtomized { get; set; }

    /// <summary>The uses that only pass it on, and which <see cref="IsOnlyAtomized"/> leaves out of account.</summary>
    public IReadOnlyList<Recipient> PassedTo { get; set; } = [];

    public override string ToString() => Name is null ? "$_" : $"${Name}";
}

/// <summary>How much of a variable's value is sure to be read.</summary>
internal enum Demand : byte
{
    /// <summary>Perhaps none.</summary>
    None,

    /// <summary>Its first item, or some up to a position.</summary>
    Part,
    Whole,
}

/// <summary>The local variables in scope, innermost first.</summary>
internal sealed record VariableScope(Variable Variable, VariableScope? Outer)
{
    public static Variable? Find(VariableScope? scope, QName name)
    {
        while (scope is not null && scope.Variable.Name != name)
            scope = scope.Outer;
        return scope?.Variable;
    }
}

internal sealed class VariableExpr(Variable variable) : Expr
{
    /// <summary>The parameter that gets the value as it is, if this is all of an argument.</summary>
    public Recipient? PassedTo { get; set; }

    public Variable Variable { get; } = variable;
}

internal sealed class LetExpr(Variable variable, Expr value, Expr body) : Expr(value, body)
{
    public Variable Variable { get; } = variable;

    /// <summary>The error for a value that does not fit the declared type.</summary>
    public ErrorCode TypeError { get; init; } = ErrorCode.XPTY0004;

    public override IEnumerable<Variable> Declares => [Variable];

    public override OperandRole RoleOf(int index) => index == 0 ? OperandRole.Navigated : OperandRole.Tail;
}

/// <summary>What a <c>for</c> clause ranges over.</summary>
internal enum ForKind
{
    Items,
    Members,
    Entries,
}

/// <summary>One binding of a <c>for</c> clause (§4.14.1). Only an entry has a key.</summary>
internal sealed class ForExpr(ForKind kind, Variable value, Expr source, Expr body) : Expr(source, body)
{
    public ForKind Kind { get; } = kind;

    public Variable Value { get; } = value;

    public Variable? Key { get; init; }

    public Variable? Position { get; init; }

    public override IEnumerable<Variable> Declares => new[] { Value, Key, Position }.OfType<Variable>();

    public override OperandRole RoleOf(int index) =>
        index == 0 ? OperandRole.Navigated : OperandRole.Transmitted.Repeated;
}

internal sealed class QuantifiedExpr(bool isEvery, Variable variable, Expr source, Expr test) : Expr(source, test)
{
    public bool IsEvery { get; } = isEvery;

    /// <summary>Whether a rewrite has changed the order in which the items come.</summary>
    public bool IsUnordered { get; set; }

    public Variable Variable { get; } = variable;

    public override IEnumerable<Variable> Declares => [Variable];

    public override OperandRole RoleOf(int index) =>
        index == 0 ? OperandRole.Navigated : OperandRole.Inspected.Repeated;
}

/// <summary>Forgets the value of a <see cref="CachedExpr"/> within it, then evaluates its operand.</summary>
internal sealed class CacheScopeExpr(Variable cache, Expr body) : Expr(body)
{
    public Variable Cache { get; } = cache;

    public override OperandRole RoleOf(int index) => OperandRole.Tail;
}

/// <summary>Evaluates its operand when first needed, and again only if it depends on the root and that changes.</summary>
internal sealed class CachedExpr(Variable? cache, Expr value) : Expr(value)
{
    /// <summary>Null for a value that is kept for the whole run.</summary>
    public Variable? Cache { get; } = cache;

    public override OperandRole RoleOf(int index) => OperandRole.Transmitted;
}

/// <summary>A parameter of something that a host language can call.</summary>
internal sealed record Recipient(object Callee, QName Name);
