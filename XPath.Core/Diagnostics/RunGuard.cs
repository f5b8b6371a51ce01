using System.Runtime.CompilerServices;

namespace XPath.Core.Diagnostics;

/// <summary>
/// Stops a run or a compilation that is cancelled or needs too much memory. The guard belongs to the thread, so a
/// parser or a collection can heed it without being handed a run. While no guard in the process has anything to say, a
/// check is one read of a static field.
/// </summary>
/// <remarks>
/// A static constructor or a <see cref="Lazy{T}"/> keeps its failure for good. So what they use checks only on large
/// data, or else they do their work through <see cref="Unguarded"/>.
/// </remarks>
internal sealed class RunGuard
{
    /// <summary>A loop whose turns are short checks once in so many.</summary>
    private const int Interval = 256;

    /// <summary>The guards that are cancelled or measure memory.</summary>
    private static int s_alerts;

    [ThreadStatic]
    private static RunGuard? s_current;

    /// <summary>How much of what this thread has allocated has been put down to a guard, or to none.</summary>
    [ThreadStatic]
    private static long s_counted;

    /// <summary>That of the run which has started this one, as through an extension function.</summary>
    private readonly RunGuard? _outer = s_current;
    private readonly Limits _limits;
    private readonly CancellationToken _cancellation;
    private readonly MemoryMeter? _memory;
    private int _alerts;

    private RunGuard(Limits limits, CancellationToken cancellation) =>
        (_limits, _cancellation, _memory) = (limits, cancellation, MemoryMeter.For(limits));

    /// <summary>The guard of this thread. A thread that goes on with the work of another takes over its guard.</summary>
    public static RunGuard? Current
    {
        get => s_current;
        set
        {
            Count(0);
            s_current = value;
        }
    }

    public static Limits Limits => s_current?._limits ?? Limits.Default;

    /// <summary>Does some work under a new guard, and on another thread if this one has a small stack.</summary>
    public static T Run<T>(Limits limits, Func<T> work, CancellationToken cancellation)
    {
        var guard = new RunGuard(limits, cancellation);
        CancellationTokenRegistration alarm =
            cancellation.UnsafeRegister(state => ((RunGuard)state!).Alert(), guard);
        if (guard._memory is not null)
            guard.Alert();
        Current = guard;
        try
        {
            Check();
            return StackGuard.HasRoomForRun ? work() : DeepStack.Continue(work);
        }
        finally
        {
            Current = guard._outer;
            alarm.Dispose();
            if (guard._alerts > 0)
                Interlocked.Add(ref s_alerts, -guard._alerts);
        }
    }

    public static void Run(Limits limits, Action work, CancellationToken cancellation) => Run(
        limits,
        () =>
        {
            work();
            return true;
        },
        cancellation);

    /// <summary>Does work whose result all runs share, and which none of them may therefore stop.</summary>
    public static T Unguarded<T>(Func<T> work)
    {
        RunGuard? guard = Current;
        Current = null;
        try
        {
            return work();
        }
        finally
        {
            Current = guard;
        }
    }

    /// <summary>
    /// Does work that makes no checks, as in a library. If the run can be stopped, it is done on another thread, and is
    /// left to end by itself when the run is. So it must change nothing, and must have an end.
    /// </summary>
    public static T Await<T>(Func<T> work)
    {
        if (s_current?.CanStop != true)
            return work();
        Check();
        Task<T> task = Task.Factory.StartNew(
            work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (long before = GC.GetTotalAllocatedBytes(); Task.WaitAny([task], millisecondsTimeout: 10) < 0;)
        {
            long now = GC.GetTotalAllocatedBytes();
            Count(now - before);
            before = now;
            Check();
        }
        return task.GetAwaiter().GetResult();
    }

    /// <summary>Call this in every loop that can go on for long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check()
    {
        if (Volatile.Read(ref s_alerts) != 0)
            Expect(0);
    }

    /// <summary>Call this in a loop whose turns are short, with the number of the turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(long turn)
    {
        if ((turn & (Interval - 1)) == Interval - 1)
            Check();
    }

    /// <summary>
    /// Call this at each level of a recursion over a value. Its parts may be shared, so a small one can take for ever.
    /// </summary>
    public static void Descend()
    {
        StackGuard.Check();
        Check();
    }

    /// <summary>Checks as if so many more bytes had been allocated. Call this before a large allocation.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Expect(long bytes)
    {
        for (RunGuard? guard = s_current; guard is not null; guard = guard._outer)
        {
            guard._cancellation.ThrowIfCancellationRequested();
            if (guard._memory is null)
                continue;
            Count(0);
            if (guard._memory.IsExceeded(bytes))
                throw guard._limits.Exceeded(ResourceLimit.MemoryMegabytes);
        }
    }

    private bool CanStop => _cancellation.CanBeCanceled || _memory is not null || _outer?.CanStop == true;

    /// <summary>Puts what this thread has allocated since the last time, and some more, down to its guards.</summary>
    private static void Count(long more)
    {
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        for (RunGuard? guard = s_current; guard is not null; guard = guard._outer)
            guard._memory?.Add(allocated - s_counted + more);
        s_counted = allocated;
    }

    private void Alert()
    {
        Interlocked.Increment(ref _alerts);
        Interlocked.Increment(ref s_alerts);
    }
}
