using XPath.Core.Syntax;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Instructions.Calls;

namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:function</c>.</summary>
internal sealed class FunctionComponent : Component<StylesheetFunction>
{
    public FunctionComponent(QName name, Parameter[] parameters, SequenceType resultType, Location? location)
        : base(name, location) => Definition = new Signature(this, parameters, resultType);

    /// <summary>What XPath binds calls to.</summary>
    public FunctionDefinition Definition { get; }

    /// <summary>Set once every declaration is known.</summary>
    public Body Body { get; set; } = null!;

    /// <summary>The default values of its parameters, null for a required one. Set with the body.</summary>
    public Body?[] Defaults { get; set; } = [];

    /// <summary>The attribute <c>new-each-time</c>, which is null for <c>maybe</c> (XSLT 4.0 §10.3.6).</summary>
    public bool? IsNewEachTime { get; init; } = true;

    /// <summary>The attribute <c>streamability</c>, or null if it is not classified.</summary>
    public QName? Streamability { get; init; }

    /// <summary>Whether it has <c>override-extension-function="no"</c>.</summary>
    public bool YieldsToExtension { get; init; }

    /// <summary>Whether an <c>xsl:record-type</c> implies it.</summary>
    public bool IsConstructor { get; init; }

    /// <summary>
    /// Marks a call as a tail call if skipping the coercion of its result, and doing this function's instead, comes to
    /// the same: the types must be equal and, if other items precede the call, allow any number.
    /// </summary>
    public bool MarkTailCall(Expr expr, bool isWhole) => expr is CallExpr { Function: Signature callee } call
        && callee.ResultType == Definition.ResultType && (isWhole || callee.ResultType.Cardinality == Cardinality.Any)
        && (call.IsTailCall = true);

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

/// <summary>A call that is yet to be made, with the arguments in a frame or, for null, in the caller's.</summary>
internal sealed class PendingFunctionCall(StylesheetFunction function, Sequence[]? frame) : Carrier(ItemKind.Function)
{
    public StylesheetFunction Function { get; } = function;

    public Sequence[]? Frame { get; } = frame;
}

/// <summary>Runs a stylesheet function, and makes its tail calls in a loop.</summary>
internal sealed class StylesheetFunction(FunctionComponent component, Linkage linkage)
{
    private readonly LinkedBody _body = new(component.Body, linkage, component);

    public Code Code => _body.Code;

    /// <summary>Gives the default value of a parameter, with the focus of the caller (XSLT 4.0 §10.3.2).</summary>
    public Evaluator DefaultOf(int parameter) => new DefaultValue(new(component.Defaults[parameter]!, linkage));

    /// <summary>
    /// Calls the function with arguments that have not been coerced and may leave out the optional ones.
    /// </summary>
    public Sequence CallWith(in Context caller, Sequence[] arguments)
    {
        Variable[] variables = Array.ConvertAll(arguments, _ => new Variable(null));
        var call = new NamedCallExpr(
            new FunctionName(component.Name!),
            new XsltContext(linkage.Package),
            [.. variables.Select(variable => new VariableExpr(variable))]);
        return CompiledExpression.Compile(call, variables, linkage).Evaluate(caller, arguments);
    }

    /// <summary>Calls the function with a frame that holds the coerced arguments.</summary>
    public Sequence Call(in Context caller, Sequence[] frame)
    {
        XsltRun run = caller.Transformation;
        var context = new Context(default, 0, 0, frame, run.Detached, caller.Depth + 1);
        if (!DeepStack.HasRoom(run.Limits, context.Depth))
            return ContinueDeeper(caller, frame);
        try
        {
            Code code = _body.Code;
            Sequence result = code.Main.Evaluate(context);
            return code.TakeDeferred(context) is PendingFunctionCall next
                ? Loop(context, result, next, code)
                : code.Coerce(result);
        }
        catch (ProcessingException error) when (error.Leave($"function {component.Name}", component.Location))
        {
            throw;
        }
    }

    private static Sequence Loop(in Context first, Sequence result, PendingFunctionCall next, Code coerces)
    {
        Sequence[] frame = first.Slots;
        for (PendingFunctionCall? call = next; call is not null;)
        {
            RunGuard.Check();
            Code code = call.Function.Code;
            frame = call.Frame ?? frame;
            var context = new Context(default, 0, 0, frame, first.Scope, first.Depth);
            result = result.Concat(code.Main.Evaluate(context));
            coerces = code.Coercion is null ? coerces : code;
            call = code.TakeDeferred(context) as PendingFunctionCall;
        }
        return coerces.Coerce(result);
    }

    private Sequence ContinueDeeper(Context caller, Sequence[] frame) => DeepStack.Continue(() => Call(caller, frame));

    private sealed class DefaultValue(LinkedBody body) : Evaluator
    {
        public override Sequence Evaluate(in Context context)
        {
            // A default value can call the function that it belongs to.
            StackGuard.Check();
            return body.Evaluate(context);
        }
    }
}
