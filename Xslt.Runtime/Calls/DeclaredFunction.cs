using XPath.Core.Syntax;
using Xslt.Runtime.Components;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Calls;

/// <summary>What XPath binds the calls of an <c>xsl:function</c> to.</summary>
internal sealed class DeclaredFunction(FunctionComponent component, Parameter[] parameters, SequenceType resultType)
    : FunctionSignature(component, parameters, resultType)
{
    public override Evaluator Build(CallExpr call, EvaluatorFactory factory)
    {
        Linkage linkage = Linkage.Of(factory);
        bool isDynamic = call.Context is XsltContext { IsDynamic: true };
        return new FunctionCall(
            isDynamic ? linkage.LinkOriginal(Component) : linkage.Link(Component),
            factory.Build(call.Operands),
            call.IsTailCall);
    }
}
