using XPath.Core.Syntax;

namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:function</c> as analysis sees it. A subclass builds the evaluators of its calls.</summary>
internal abstract class FunctionSignature(FunctionComponent component, Parameter[] parameters, SequenceType resultType)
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
        context is XsltContext { Contents.StandsAlone: true } ? component : null;
}
