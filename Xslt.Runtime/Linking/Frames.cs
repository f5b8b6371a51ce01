using System.Runtime.CompilerServices;

namespace Xslt.Runtime.Linking;

/// <summary>
/// The frames of the calls that are under way on one thread. Calls end in the reverse order of their starts, and nothing
/// reads a frame after its call has ended, so the next call at that level can have the same array.
/// </summary>
internal sealed class Frames
{
    /// <summary>Deeper calls get new frames, so that a thread keeps little after a deep recursion.</summary>
    private const int MostKept = 512;

    [ThreadStatic]
    private static Frames? s_ofThread;

    private readonly Sequence[]?[] _kept = new Sequence[MostKept][];

    /// <summary>The greatest height of the stack at which there has been room for a call.</summary>
    private nuint _roomUntil;

    public static Frames OfThread
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => s_ofThread ?? Start();
    }

    /// <summary>How many frames are in use, with those of calls that have ended in an error.</summary>
    public int Level { get; private set; }

    /// <summary>An empty frame with a slot to spare, and its level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sequence[] Enter(Code code, out int level)
    {
        level = Level++;
        return level < MostKept && _kept[level] is { } kept && kept.Length > code.Slots
            ? kept
            : Make(level, code.Slots + 1);
    }

    /// <summary>
    /// Lets go of the values in a frame, which after a tail call may be anywhere in it. A call that fails does not come
    /// here, as a <c>finally</c> in each call would slow every error. The next call or run to end clears up for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(int level, Sequence[] frame, Code code)
    {
        if (Level != level + 1)
            Unwind(level + 1);
        Level = level;
        foreach (ref Sequence slot in frame.AsSpan(0, code.HasTailCalls ? frame.Length : code.Slots))
            slot = default;
    }

    /// <summary>As <see cref="DeepStack.HasRoom"/>, but it mostly need not look up the thread again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoom(in Context callee)
    {
        RunGuard.Check();
        nuint height = StackGuard.Height;
        return (height <= _roomUntil && callee.Depth <= callee.Run.Limits.CallDepth) || Climb(callee, height);
    }

    /// <summary>Clears the frames from a level on.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Unwind(int level)
    {
        for (int i = level; i < Math.Min(Level, MostKept); i++)
            _kept[i].AsSpan().Clear();
        Level = level;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Climb(in Context callee, nuint height)
    {
        bool hasRoom = DeepStack.HasRoom(callee.Run.Limits, callee.Depth);
        if (hasRoom)
            _roomUntil = height;
        return hasRoom;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Frames Start() => s_ofThread = new Frames();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Sequence[] Make(int level, int size) =>
        level < MostKept ? _kept[level] = new Sequence[size] : new Sequence[size];
}
