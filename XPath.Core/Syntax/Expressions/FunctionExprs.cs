using XPath.Core.Types;

namespace XPath.Core.Syntax.Expressions;

/// <summary>The <c>?</c> of a partial application. Analysis replaces it.</summary>
internal sealed class PlaceholderExpr : Expr;

/// <summary>A static call as it is written. Analysis binds it to a definition and replaces it.</summary>
internal sealed class NamedCallExpr(FunctionName name, StaticContext context, params Expr[] arguments) : Expr(arguments)
{
    /// <summary>The most arguments that a reference to a variadic function can ask for.</summary>
    public const int LargestArity = 200_000;

    public FunctionName Name { get; } = name;

    public StaticContext Context { get; } = context;

    /// <summary>The local variables in scope, for a host's function that evaluates expressions.</summary>
    public VariableScope? Variables { get; init; }

    /// <summary>The keywords of the last arguments.</summary>
    public QName[] Keywords { get; init; } = [];

    /// <summary>Whether this gives a function item even if it has no placeholder, as <c>f#0</c> does.</summary>
    public bool IsReference { get; private init; }

    public static NamedCallExpr Reference(FunctionName name, int arity, StaticContext context) =>
        new(name, context, [.. Enumerable.Repeat(new PlaceholderExpr(), arity)]) { IsReference = true };

    /// <summary>Whether this names the standard function with a local name.</summary>
    public bool Is(string localName) => Name.Name.Local == localName && (Name.IsUnprefixed
        ? Context.FindFunction(Name.Name, Operands.Length) is null
        : Name.Name.Namespace == Namespaces.Functions);

    /// <summary>A call of a function in the standard namespace, which other syntax stands for.</summary>
    public static NamedCallExpr Standard(string localName, StaticContext context, params Expr[] arguments) =>
        new(new FunctionName(QName.Of("fn", Namespaces.Functions, localName)), context, arguments);
}

/// <summary>The name in a static call. One without a prefix is in no namespace or the standard one (§2.1.4).</summary>
internal readonly record struct FunctionName(QName Name, bool IsUnprefixed = false);

/// <summary>A static call with an argument, already coerced, for every parameter.</summary>
internal sealed class CallExpr(FunctionDefinition function, Expr[] arguments, StaticContext context) : Expr(arguments)
{
    public FunctionDefinition Function { get; } = function;

    public StaticContext Context { get; } = context;

    /// <summary>Whether the call is the last thing that the body around it does. Set by the host.</summary>
    public bool IsTailCall { get; set; }

    /// <summary>What the function's declaration allows for, and a rewrite has shown that this call lacks.</summary>
    public Dependencies Disproved { get; set; }

    /// <summary>Whether this calls the standard function with that name.</summary>
    public bool Is(string localName) => Function.Name.Is(Namespaces.Functions, localName);

    public override OperandRole RoleOf(int index) =>
        Function.ParameterAt(index).Type.Item.IsAtomic ? OperandRole.Absorbed : new(Function.UsageOf(this, index));
}

/// <summary>
/// A call of the functions that the first operand gives. A placeholder makes it a partial application.
/// </summary>
internal sealed class DynamicCallExpr(Expr functions, params Expr[] arguments) : Expr([functions, .. arguments])
{
    /// <summary>A function item absorbs an argument that it is known to atomize (Streaming §12.8.12).</summary>
    public static Usage UsageOf(Expr function, int argument)
    {
        function = function is CoerceExpr coercion ? coercion.Operands[0] : function;
        FunctionType? signature = (function as InlineFunctionExpr)?.Signature ?? function.Type.Item as FunctionType;
        bool atomizes = function.Type.IsOnly(ItemFamilies.Map | ItemFamilies.Array)
            || (signature?.Parameters is { } types && argument < types.Length && types[argument].Item.IsAtomic);
        return atomizes ? Usage.Absorption : Usage.Navigation;
    }

    public override OperandRole RoleOf(int index) =>
        index == 0 ? OperandRole.Inspected : new(UsageOf(Operands[0], index - 1));
}

/// <summary>The focus that the body of a function item sees.</summary>
internal enum FunctionFocus
{
    Absent,

    /// <summary>Its argument: a focus function (§4.6.6.1).</summary>
    Argument,

    /// <summary>That of the expression that made it: a named reference or a partial application.</summary>
    Captured,
}

/// <summary>Makes a function item. Named references and static partial applications also become this.</summary>
internal sealed class InlineFunctionExpr(Variable[] parameters, SequenceType result, Expr body, FunctionFocus focus)
    : Expr(body)
{
    public Variable[] Parameters { get; } = parameters;

    public FunctionType Signature { get; } =
        new(Array.ConvertAll(parameters, parameter => parameter.DeclaredType ?? SequenceType.Any), result);

    public FunctionFocus Focus { get; } = focus;

    public QName? Name { get; init; }

    /// <summary>What every function item made here has for its identity, unless each has its own (§4.6.7).</summary>
    public object? Identity { get; init; }

    public override IEnumerable<Variable> Declares => Parameters;

    public override OperandRole RoleOf(int index) => new(Usage.Navigation, IsRepeated: true, Focus: Focus switch
    {
        FunctionFocus.Absent => OperandFocus.Other,
        FunctionFocus.Argument => OperandFocus.AnyValue,
        _ => OperandFocus.Same,
    });
}
