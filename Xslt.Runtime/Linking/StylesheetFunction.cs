using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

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

    /// <summary>Kept, as an error in a deep recursion asks for it at every level.</summary>
    private string Description => field ??= $"function {component.Name}";

    /// <summary>Gives the default value of a parameter, with the focus of the caller (XSLT 4.0 §10.3.2).</summary>
    public Evaluator DefaultOf(int parameter) => new DefaultValue(new(component.Defaults[parameter]!, linkage));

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
        catch (ProcessingException error) when (error.Leave(Description, component.Location))
        {
            throw;
        }
    }

    /// <summary>The whole result is coerced once, by any of the functions that needs to: all have one type.</summary>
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
