using XPath.Core.Evaluation.Variables;
using XPath.Core.Model.Collections;
using XPath.Core.Syntax;
using Xslt.Runtime.Calls;
using Xslt.Runtime.Components;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Extensions;

/// <summary>
/// A <c>func:function</c> of EXSLT, as called with some number of arguments. It keeps the focus of its caller and its
/// parameters are optional, so it is compiled as a named template. Each <c>func:result</c> gives an array with the
/// value as its one member.
/// </summary>
internal sealed class ExsltFunction(QName name, TemplateComponent template, int arity) : ExecutableFunction
{
    public override QName Name => name;

    public override Parameter[] Parameters { get; } =
        Array.ConvertAll(template.Parameters[..arity], parameter => new Parameter(parameter.Name, SequenceType.Any));

    public override SequenceType ResultType => SequenceType.Any;

    public override Dependencies Dependencies => Dependencies.All;

    public TemplateComponent Template => template;

    /// <summary>The name of a function's template, which must not be that of one of the stylesheet's own.</summary>
    public static QName TemplateName(QName name) =>
        QName.Of($"{ExtensionLibrary.Functions}/{name.Namespace}", name.Local);

    public static ExsltFunction? Find(PackageContents package, QName name, int arity) =>
        package.HasExsltFunctions && package.Templates.GetValueOrDefault(TemplateName(name)) is { } template
        && arity <= template.Parameters.Length
            ? new(name, template, arity)
            : null;

    public override Evaluator Build(CallExpr call, EvaluatorFactory factory)
    {
        var arguments = new WithParameters(
            Array.ConvertAll(Parameters, parameter => parameter.Name),
            Array.ConvertAll(factory.Build(call.Operands), Binding.Eager));
        return new Result(name, new CallTemplate(Linkage.Of(factory).Link(template), arguments, null, isTail: false));
    }

    private sealed class Result(QName name, Evaluator body) : Evaluator
    {
        public override Sequence Evaluate(in Context context) => body.Evaluate(context) switch
        {
            { IsEmpty: true } => "",
            { Only.Reference: ArrayItem { Count: 1 } result } => result[0],
            _ => throw ErrorCode.XTDE1420.Error(
                $"The body of {name}() must evaluate at most one func:result, and make nothing else", Location),
        };
    }
}
