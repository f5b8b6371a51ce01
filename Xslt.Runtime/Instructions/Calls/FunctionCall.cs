using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Instructions.Calls;

/// <summary>A call of a stylesheet function. A tail call is left in the frame, for the caller's loop to make.</summary>
internal sealed class FunctionCall(StylesheetFunction function, Evaluator[] arguments, bool isTail) : Evaluator
{
    private readonly Arguments _arguments = new(arguments.Index());
    private readonly PendingFunctionCall? _inSameFrame = isTail ? new(function, null) : null;

    public override Sequence Evaluate(in Context context)
    {
        Code code = function.Code;
        if (_inSameFrame is null)
            return function.Call(context, _arguments.InNewFrame(context, code));
        Code.Defer(
            context,
            _arguments.TryReplace(context, code) ? _inSameFrame : new(function, _arguments.InNewFrame(context, code)));
        return Sequence.Empty;
    }
}
