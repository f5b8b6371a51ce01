using XPath.Core.Syntax;

namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:function</c>.</summary>
internal sealed class FunctionComponent : Component, ICallee
{
    public FunctionComponent(QName name, Func<FunctionComponent, FunctionSignature> define, Location? location)
        : base(name, location) => Definition = define(this);

    /// <summary>What XPath binds calls to.</summary>
    public FunctionDefinition Definition { get; }

    /// <summary>Set once every declaration is known.</summary>
    public Body Body { get; set; } = null!;

    public IEnumerable<Expr>? Parts => Body?.Parts;

    /// <summary>The default values of its parameters, null for a required one. Set with the body.</summary>
    public Body?[] Defaults { get; set; } = [];

    /// <summary>The attribute <c>new-each-time</c>, which is null for <c>maybe</c> (XSLT 4.0 §10.3.6).</summary>
    public bool? IsNewEachTime { get; init; } = true;

    /// <summary>The attribute <c>streamability</c>, or null if it is not classified.</summary>
    public QName? Streamability { get; init; }

    /// <summary>Its streamability category (Streaming §8.1), or null if it is unclassified.</summary>
    public string? Category => Streamability is { Namespace: "" } name ? name.Local : null;

    /// <summary>Whether it has <c>override-extension-function="no"</c>.</summary>
    public bool YieldsToExtension { get; init; }

    /// <summary>Whether an <c>xsl:record-type</c> implies it.</summary>
    public bool IsConstructor { get; init; }

    /// <summary>
    /// Marks a call as a tail call if skipping the coercion of its result, and doing this function's instead, comes to
    /// the same: the types must be equal and, if other items precede the call, allow any number.
    /// </summary>
    public bool MarkTailCall(Expr expr, bool isWhole)
    {
        if (expr is not CallExpr { Function: FunctionSignature callee } call
            || callee.ResultType != Definition.ResultType)
        {
            return false;
        }
        if (!isWhole && callee.ResultType.Cardinality != Cardinality.Any)
            return false;
        call.IsTailCall = true;
        return true;
    }

    /// <summary>The stylesheet function that a call is bound to, or null.</summary>
    public static FunctionComponent? CalledBy(CallExpr call) => (call.Function as FunctionSignature)?.Component;

    /// <summary>Whether there is a number of arguments that both functions take.</summary>
    public bool Overlaps(FunctionComponent other) =>
        Definition.Takes(other.Definition.MinimumArity) || other.Definition.Takes(Definition.MinimumArity);
}
