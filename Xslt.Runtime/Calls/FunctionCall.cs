using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Calls;

/// <summary>A call of a stylesheet function. A tail call is left in the frame, for the caller's loop to make.</summary>
internal sealed class FunctionCall(StylesheetFunction function, Evaluator[] arguments, bool isTail) : Evaluator
{
    private readonly Arguments _arguments = new(arguments.Index());
    private readonly PendingFunctionCall? _inSameFrame = isTail ? new(function, null) : null;

    public override Sequence Evaluate(in Context context)
    {
        Code code = function.Code;
        if (_inSameFrame is not null)
            return Defer(context, code, _inSameFrame);
        Frames frames = Frames.OfThread;
        Sequence[] frame = frames.Enter(code, out int level);
        Sequence result = function.Call(context, _arguments.Into(frame, context));
        frames.Leave(level, frame, code);
        return result;
    }

    private Sequence Defer(in Context context, Code code, PendingFunctionCall inSameFrame)
    {
        bool replaces = _arguments.TryReplace(context, code);
        Code.Defer(context, replaces ? inSameFrame : new(function, _arguments.Into(code.NewFrame(), context)));
        return Sequence.Empty;
    }
}
