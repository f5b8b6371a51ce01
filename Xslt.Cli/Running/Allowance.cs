using System.Globalization;
using System.Runtime.ExceptionServices;
using XPath.Core;
using XPath.Core.Diagnostics;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Running;

/// <summary>
/// Enforces <c>--timeout</c> and <c>--max-memory</c> from outside the engine, so that they hold whatever it is doing
/// and no <c>xsl:try</c> sees them.
/// </summary>
internal sealed class Allowance(TimeSpan? time, long? memory)
{
    private const int StackSize = 8 << 20;

    /// <summary>How long cancelled work is given to end by itself.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);

    public TimeSpan? Time => time;

    public ProcessingException OutOfMemory() => ErrorCode.LimitExceeded.Error(memory is null
        ? "There is not enough memory"
        : $"The run needs more than {memory >> 20} MB of memory. To allow more, raise --max-memory");

    /// <summary>Makes the garbage collector refuse any allocation beyond the limit.</summary>
    public void LimitMemory()
    {
        if (memory is not long bytes)
            return;
        EarlyHeap.Release();

        // The pages that were set aside for the start would count against the limit.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        AppContext.SetData("GCHeapHardLimit", (ulong)bytes);
        try
        {
            GC.RefreshMemoryLimit();
        }
        catch (InvalidOperationException)
        {
            throw new UsageException("--max-memory is less than the tool needs to start.");
        }
    }

    /// <summary>Does some work. If it is out of time and does not heed its cancellation, it is left behind.</summary>
    public void Run(Action<CancellationToken> work)
    {
        if (time is not TimeSpan limit)
        {
            work(CancellationToken.None);
            return;
        }
        using var cancellation = new CancellationTokenSource();
        CancellationToken token = cancellation.Token;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, StackSize) { IsBackground = true };
        thread.Start();
        if (!thread.Join(limit))
        {
            cancellation.Cancel();
            if (!thread.Join(Grace) || failure?.SourceException is OperationCanceledException)
            {
                string seconds = limit.TotalSeconds.ToString(CultureInfo.InvariantCulture);
                throw ErrorCode.LimitExceeded.Error($"The run took over {seconds} s. To allow more, raise --timeout");
            }
        }
        failure?.Throw();

        void Work()
        {
            try
            {
                work(token);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
