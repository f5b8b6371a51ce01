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
    private Usage _firstUsage = Usage.Navigation;
    private Usage _otherUsage = Usage.Navigation;
    private Usage _focusUsage = Usage.Navigation;
    private int? _argumentsBeforeItem;

    /// <summary>The signature as it was declared.</summary>
    public string SignatureText { get; } = signature;

    public override QName Name =>
        field ??= EQName.Parse(SignatureText[..SignatureText.IndexOf('(')])!.Value.Resolve(prefixes)!;

    public override Parameter[] Parameters => Parsed.Parameters;

    public override SequenceType ResultType => Parsed.Result;

    public override Dependencies Dependencies => dependencies;

    public override Usage FocusUsage => _focusUsage;

    public override bool OnlyCallsBack =>
        dependencies == HigherOrder.Callbacks.Effects && !Name.Is(Namespaces.Functions, "transform");

    public override bool IsResultSorted => _isResultSorted;

    public override bool IsVariadic => Name.Is(Namespaces.Functions, "concat");

    private Signature Parsed => field ??= Signature.Parse(SignatureText);

    /// <summary>Promises that the function returns nodes in document order without duplicates.</summary>
    public void ReturnsSortedNodes() => _isResultSorted = true;

    /// <summary>Promises that it looks at no more of a node than its start tag and those of its ancestors.</summary>
    public BuiltInFunction Inspects() => Uses(Usage.Inspection, Usage.Inspection);

    /// <summary>Promises that it reads no more than a node and its content, and keeps no node.</summary>
    public BuiltInFunction Absorbs() => Uses(Usage.Absorption, Usage.Absorption);

    /// <summary>Promises that it only picks nodes to return.</summary>
    public BuiltInFunction Transmits() => Uses(Usage.Transmission, Usage.Transmission);

    /// <summary>Promises what it does with the nodes of its first argument, and with those of the others.</summary>
    public BuiltInFunction Uses(Usage first, Usage others)
    {
        (_firstUsage, _otherUsage) = (first, others);
        return this;
    }

    /// <summary>As <see cref="Inspects"/>, for the context node.</summary>
    public void InspectsFocus() => _focusUsage = Usage.Inspection;

    /// <summary>
    /// Promises that it only hands the items of its inputs to the action, which is its last argument.
    /// </summary>
    /// <param name="after">How many arguments the action takes before an item. Those are not inputs.</param>
    public void HandsItemsToAction(int after = 0) => _argumentsBeforeItem = after;

    public override Usage UsageOf(CallExpr call, int index) =>
        _argumentsBeforeItem is { } before && index + before < call.Operands.Length - 1
            ? DynamicCallExpr.UsageOf(call.Operands[^1], index + before)
            : index == 0 ? _firstUsage : _otherUsage;

    public override Expr Expand(Expr[] arguments, StaticContext context) =>
        body is Expansion expansion ? expansion(arguments, context) : base.Expand(arguments, context);

    public override Evaluator Build(CallExpr call, EvaluatorFactory factory) =>
        new CallSite(factory.Build(call.Operands), call.Context, factory.Linkage) { Location = call.Location }
            .Calling(body);
}
