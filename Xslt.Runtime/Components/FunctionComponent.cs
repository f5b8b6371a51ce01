using XPath.Core.Syntax;
using Xslt.Runtime.Instructions.Calls;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:function</c>.</summary>
internal sealed class FunctionComponent : Component<StylesheetFunction>, ICallee
{
    public FunctionComponent(QName name, Parameter[] parameters, SequenceType resultType, Location? location)
        : base(name, location) => Definition = new Signature(this, parameters, resultType);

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
        if (expr is not CallExpr { Function: Signature callee } call || callee.ResultType != Definition.ResultType)
            return false;
        if (!isWhole && callee.ResultType.Cardinality != Cardinality.Any)
            return false;
        call.IsTailCall = true;
        return true;
    }

    /// <summary>The stylesheet function that a call is bound to, or null.</summary>
    public static FunctionComponent? CalledBy(CallExpr call) => (call.Function as Signature)?.Component;

    /// <summary>Whether there is a number of arguments that both functions take.</summary>
    public bool Overlaps(FunctionComponent other) =>
        Definition.Takes(other.Definition.MinimumArity) || other.Definition.Takes(Definition.MinimumArity);

    public override StylesheetFunction Link(Linkage linkage) => new(this, linkage);

    private sealed class Signature(FunctionComponent component, Parameter[] parameters, SequenceType resultType)
        : ExecutableFunction
    {
        public FunctionComponent Component => component;

        public override QName Name => component.Name!;

        public override Parameter[] Parameters => parameters;

        public override SequenceType ResultType => resultType;

        public override Dependencies Dependencies => Dependencies.NewIdentity | Dependencies.SideEffects;

        public override Usage UsageOf(CallExpr call, int index) => (index == 0 ? component.Category : null) switch
        {
            null => Usage.Navigation,
            "absorbing" => Usage.Absorption,
            "inspection" => Usage.Inspection,
            _ => Usage.Transmission,
        };

        public override ICallee? CalleeIn(StaticContext context) =>
            context is XsltContext { Package.StandsAlone: true } ? component : null;

        public override Evaluator Build(CallExpr call, EvaluatorFactory factory)
        {
            Linkage linkage = Linkage.Of(factory);
            bool isDynamic = call.Context is XsltContext { IsDynamic: true };
            return new FunctionCall(
                isDynamic ? linkage.LinkOriginal(component) : linkage.Link(component),
                factory.Build(call.Operands),
                call.IsTailCall);
        }
    }
}
