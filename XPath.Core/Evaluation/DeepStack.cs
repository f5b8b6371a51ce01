using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace XPath.Core.Evaluation;

/// <summary>
/// Lets honest recursion go deeper than the host's thread allows. When its stack is nearly full, the call goes on in a
/// new thread with a large one while the old thread waits.
/// </summary>
internal static class DeepStack
{
    private const int SegmentSize = 256 << 20;

    [ThreadStatic]
    private static int s_functionItemDepth;

    /// <summary>How many calls of function items are under way. They carry their own contexts, so none counts them.</summary>
    public static ref int FunctionItemDepth => ref s_functionItemDepth;

    /// <summary>Whether there is room for one more call on this thread. If not, use <see cref="Continue"/>.</summary>
    public static bool HasRoom(Run run, int depth)
    {
        run.CheckCancellation();
        if (depth > run.Limits.CallDepth)
            throw run.Limits.Exceeded(ResourceLimit.CallDepth);
        return RuntimeHelpers.TryEnsureSufficientExecutionStack();
    }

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
}
