using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Functions.Library;

/// <summary>A function of a <see cref="FunctionLibrary"/>.</summary>
internal sealed class BuiltInFunction(
    string signature, NamespaceScope prefixes, Delegate body, Dependencies dependencies)
    : ExecutableFunction
{
    private bool _isResultSorted;

    /// <summary>The signature as it was declared.</summary>
    public string SignatureText { get; } = signature;

    public override QName Name =>
        field ??= EQName.Parse(SignatureText[..SignatureText.IndexOf('(')])!.Value.Resolve(prefixes)!;

    public override Parameter[] Parameters => Parsed.Parameters;

    public override SequenceType ResultType => Parsed.Result;

    public override Dependencies Dependencies => dependencies;

    public override bool IsResultSorted => _isResultSorted;

    public override bool IsVariadic => Name.Is(Namespaces.Functions, "concat");

    private Signature Parsed => field ??= Signature.Parse(SignatureText);

    /// <summary>Promises that the function returns nodes in document order without duplicates.</summary>
    public void ReturnsSortedNodes() => _isResultSorted = true;

    public override Expr Expand(Expr[] arguments, StaticContext context) =>
        body is Expansion expansion ? expansion(arguments, context) : base.Expand(arguments, context);

    public override Evaluator Build(CallExpr call, EvaluatorFactory factory) =>
        new CallSite(factory.Build(call.Operands), call.Context, factory.Linkage) { Location = call.Location }
            .Calling(body);
}
