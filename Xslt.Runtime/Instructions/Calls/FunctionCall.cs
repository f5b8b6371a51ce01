using Xslt.Runtime.Components;

namespace Xslt.Runtime.Instructions.Calls;

/// <summary>A call of a stylesheet function. A tail call is left in a slot, for the caller's loop to make.</summary>
internal sealed class FunctionCall(StylesheetFunction function, Evaluator[] arguments, int pendingSlot) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Sequence[] frame = function.NewFrame();
        for (int i = 0; i < arguments.Length; i++)
            frame[i] = arguments[i].Evaluate(context);
        if (pendingSlot < 0)
            return function.Call(context, frame);
        context.Slots[pendingSlot] = new PendingFunctionCall(function, frame);
        return Sequence.Empty;
    }
}
