using System.Runtime.ExceptionServices;

namespace XPath.Core.Diagnostics;

/// <summary>
/// Lets honest recursion go deeper than the host's thread allows. When its stack is nearly full, the call goes on in a
/// new thread with a large one while the old thread waits.
/// </summary>
internal static class DeepStack
{
    private const int SegmentSize = 256 << 20;

    /// <summary>Each call that the limit allows earns this much stack, and a run can always fill one segment.</summary>
    private const int BytesPerCall = 2 << 10;

    /// <summary>The height of this thread's stack when it took over, or 0 if it is the host's.</summary>
    [ThreadStatic]
    private static nuint s_floor;

    /// <summary>How much of the segments before this one is in use.</summary>
    [ThreadStatic]
    private static long s_usedBefore;

    [ThreadStatic]
    private static int s_functionItemDepth;

    /// <summary>
    /// How many calls of function items are under way. They carry their own contexts, so none counts them.
    /// </summary>
    public static ref int FunctionItemDepth => ref s_functionItemDepth;

    /// <summary>Whether there is room for one more call on this thread. If not, use <see cref="Continue"/>.</summary>
    public static bool HasRoom(Limits limits, int depth)
    {
        RunGuard.Check();
        if (depth > limits.CallDepth)
            throw limits.Exceeded(ResourceLimit.CallDepth);
        return StackGuard.HasRoomForCall;
    }

    public static void Continue(Action call) => Continue(() =>
    {
        call();
        return true;
    });

    /// <summary>Makes a call on a stack that is large and nearly empty.</summary>
    public static T Continue<T>(Func<T> call)
    {
        if (s_floor != 0 && StackGuard.Height - s_floor < SegmentSize / 256)
            return call();
        long used = s_floor == 0 ? 0 : s_usedBefore + (long)(StackGuard.Height - s_floor);
        if (used > SegmentSize / 2 && used / BytesPerCall > RunGuard.Limits.CallDepth)
            throw RunGuard.Limits.Exceeded(ResourceLimit.CallDepth, "The calls take more stack than # ordinary ones do");
        (int depth, RunGuard? guard) = (s_functionItemDepth, RunGuard.Current);
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Body, SegmentSize) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Body()
        {
            (s_functionItemDepth, s_floor, s_usedBefore, RunGuard.Current) = (depth, StackGuard.Height, used, guard);
            StackGuard.AssumeRoom(SegmentSize - (1 << 20));
            try
            {
                result = call();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
            RunGuard.Current = null;
        }
    }
}
