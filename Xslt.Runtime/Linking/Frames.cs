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
    private int _level;

    public static Frames OfThread
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => s_ofThread ?? Start();
    }

    /// <summary>An empty frame with a slot to spare. Call <see cref="Leave"/> however the call ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sequence[] Enter(Code code)
    {
        Sequence[] frame = _level < MostKept && _kept[_level] is { } kept && kept.Length > code.Slots
            ? kept
            : Make(code.Slots + 1);
        _level++;
        return frame;
    }

    /// <summary>Lets go of the values in a frame. After a tail call they may be anywhere in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(Sequence[] frame, Code code)
    {
        _level--;
        foreach (ref Sequence slot in frame.AsSpan(0, code.HasTailCalls ? frame.Length : code.Slots))
            slot = default;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Frames Start() => s_ofThread = new Frames();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Sequence[] Make(int size) => _level < MostKept ? _kept[_level] = new Sequence[size] : new Sequence[size];
}
