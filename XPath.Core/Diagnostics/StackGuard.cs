using System.Runtime.CompilerServices;

namespace XPath.Core.Diagnostics;

/// <summary>Keeps recursion over users' data from overflowing the stack, which would end the process.</summary>
internal static class StackGuard
{
    /// <summary>Less than what is left of a stack that is not yet nearly full.</summary>
    private const int Padding = 56 << 10;

    /// <summary>The part of a padding that may be used before the stack is tried again.</summary>
    private const int Stride = 8 << 10;

    [ThreadStatic]
    private static nuint s_roomForCallsUntil;

    [ThreadStatic]
    private static nuint s_roomForRunsUntil;

    /// <summary>
    /// Whether a call can be made on this thread, and still leave room for what it does with ordinary values. Without
    /// that margin, a <see cref="Check"/> would fail in each recursion that is about to move to another thread.
    /// </summary>
    public static bool HasRoomForCall => Height < s_roomForCallsUntil || Try(paddings: 1, ref s_roomForCallsUntil);

    /// <summary>False on a thread of 256 KB or less, which a run would have to leave for call after call.</summary>
    public static bool HasRoomForRun => Height < s_roomForRunsUntil || Try(paddings: 3, ref s_roomForRunsUntil);

    /// <summary>A number that grows by one for each byte of the stack that is in use.</summary>
    public static nuint Height
    {
        get
        {
            byte top = 0;
            return ~(nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref top);
        }
    }

    /// <summary>For a thread whose stack has a known size: spares the next so many bytes from being tried.</summary>
    public static void AssumeRoom(int bytes) => s_roomForCallsUntil = s_roomForRunsUntil = Height + (nuint)bytes;

    /// <summary>Call this at each level of a recursion whose depth the input decides.</summary>
    public static void Check()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw ErrorCode.LimitExceeded.Error(
                "The data or the expression is nested too deeply for this thread's stack");
    }

    private static bool Try(int paddings, ref nuint until)
    {
        bool hasRoom = HasRoomBeyond([], paddings);
        if (hasRoom)
            until = Height + Stride;
        return hasRoom;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasRoomBeyond(Span<byte> padding, int more) =>
        RuntimeHelpers.TryEnsureSufficientExecutionStack() && (more == 0 || Pad(more - 1));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Pad(int more) => HasRoomBeyond(stackalloc byte[Padding], more);
}
