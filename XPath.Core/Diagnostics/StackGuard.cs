using System.Runtime.CompilerServices;

namespace XPath.Core.Diagnostics;

/// <summary>Keeps recursion over users' data from overflowing the stack, which would end the process.</summary>
internal static class StackGuard
{
    /// <summary>Call this at each level of a recursion whose depth the input decides.</summary>
    public static void Check()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw ErrorCode.LimitExceeded.Error(
                "The data or the expression is nested too deeply for this thread's stack");
    }
}
