using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Syntax;

/// <summary>A parameter of a function definition.</summary>
/// <param name="Name">Its keyword.</param>
/// <param name="Type">What arguments are coerced to.</param>
/// <param name="Default">Makes its default value for a call in a static context; null if it is required.</param>
/// <param name="DefaultsOnEmpty">Whether an empty argument also gets the default value.</param>
internal sealed record Parameter(
    QName Name, SequenceType Type, Func<StaticContext, Expr>? Default = null, bool DefaultsOnEmpty = false);

/// <summary>A function that static calls and named references can name (XPath 4.0 §2.2.1.1).</summary>
internal abstract class FunctionDefinition
{
    private Role[]? _roles;

    public abstract QName Name { get; }

    public abstract Parameter[] Parameters { get; }

    public abstract SequenceType ResultType { get; }

    /// <summary>What a call depends on beside its arguments.</summary>
    public virtual Dependencies Dependencies => Dependencies.None;

    /// <summary>What it does with the context node, if its dependencies say that it reads that.</summary>
    public virtual Usage FocusUsage => Usage.Navigation;

    /// <summary>Whether it has no effects but those of the function items that it is given.</summary>
    public virtual bool OnlyCallsBack => false;

    /// <summary>Whether its nodes are returned in document order without duplicates.</summary>
    public virtual bool IsResultSorted => false;

    /// <summary>
    /// Whether the last parameter takes any number of arguments, as only that of <c>fn:concat</c> does.
    /// </summary>
    public virtual bool IsVariadic => false;

    /// <summary>The error for an argument that cannot be coerced.</summary>
    public virtual ErrorCode ArgumentError => ErrorCode.XPTY0004;

    public int MinimumArity => Array.FindLastIndex(Parameters, parameter => parameter.Default is null) + 1;

    public bool Takes(int arity) => (IsVariadic || arity <= Parameters.Length) && arity >= MinimumArity;

    public Parameter ParameterAt(int index) => Parameters[Math.Min(index, Parameters.Length - 1)];

    /// <summary>
    /// What a call does with the nodes of an argument that is not atomized. Navigation is true of any function, and
    /// keeps streamed nodes from it.
    /// </summary>
    public virtual Usage UsageOf(CallExpr call, int index) => Usage.Navigation;

    /// <summary>The code that a call in a static context runs, if it is the user's and is known.</summary>
    public virtual ICallee? CalleeIn(StaticContext context) => null;

    /// <summary>How an error message names an argument.</summary>
    public Role RoleOf(int index)
    {
        _roles ??= Array.ConvertAll(
            Parameters, parameter => new Role($"the argument ${parameter.Name} of {Name}()", ArgumentError));
        return _roles[Math.Min(index, _roles.Length - 1)];
    }

    /// <summary>The expression for a call, given an argument for every parameter that is set to be coerced.</summary>
    public virtual Expr Expand(Expr[] arguments, StaticContext context) => new CallExpr(this, arguments, context);
}
