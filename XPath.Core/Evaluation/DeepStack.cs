using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Evaluation;

/// <summary>
/// Lets honest recursion go deeper than the host's thread allows. When its stack is nearly full, the call goes on in a
/// new thread with a large one while the old thread waits.
/// </summary>
internal static class DeepStack
{
    private const int SegmentSize = 256 << 20;

    /// <summary>The passes over an expression of this height need less than <see cref="Padding"/>.</summary>
    private const int LowExpression = 48;

    /// <summary>Less than what is left of a stack that is not yet nearly full.</summary>
    private const int Padding = 56 << 10;

    [ThreadStatic]
    private static int s_functionItemDepth;

    /// <summary>
    /// How many calls of function items are under way. They carry their own contexts, so none counts them.
    /// </summary>
    public static ref int FunctionItemDepth => ref s_functionItemDepth;

    /// <summary>Whether there is room for one more call on this thread. If not, use <see cref="Continue"/>.</summary>
    public static bool HasRoom(Run run, int depth)
    {
        run.CheckCancellation();
        if (depth > run.Limits.CallDepth)
            throw run.Limits.Exceeded(ResourceLimit.CallDepth);
        return RuntimeHelpers.TryEnsureSufficientExecutionStack();
    }

    /// <summary>
    /// Whether this thread has room for the recursive passes over an expression. Code is built when it is first called,
    /// which may be at any depth.
    /// </summary>
    public static bool HasRoomFor(Expr? expr) =>
        RuntimeHelpers.TryEnsureSufficientExecutionStack() && HasRoomBeyondPadding() && IsLow(expr, LowExpression);

    public static void Continue(Action call) => Continue(() =>
    {
        call();
        return true;
    });

    public static T Continue<T>(Func<T> call)
    {
        int depth = s_functionItemDepth;
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Body, SegmentSize) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Body()
        {
            s_functionItemDepth = depth;
            try
            {
                result = call();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasRoomBeyondPadding() => HasRoomBeyond(stackalloc byte[Padding]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasRoomBeyond(Span<byte> padding) =>
        !padding.IsEmpty && RuntimeHelpers.TryEnsureSufficientExecutionStack();

    private static bool IsLow(Expr? expr, int levels)
    {
        foreach (Expr operand in expr?.Operands ?? [])
        {
            if (levels == 0 || !IsLow(operand, levels - 1))
                return false;
        }
        return true;
    }
}
