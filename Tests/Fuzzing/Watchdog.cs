using System.Runtime;

namespace Tests.Fuzzing;

/// <summary>
/// Gives inputs to a target. It cancels one that outlasts its patience, and aborts one that lasts ten times as long.
/// Time is the process's CPU time, so that a busy machine makes no hangs.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private readonly Target _target;
    private readonly TimeSpan _patience;
    private readonly Timer _timer;
    private Attempt _current;

    public Watchdog(Target target, TimeSpan patience)
    {
        _target = target;
        _patience = patience;
        _timer = new Timer(_ => Look(), null, dueTime: 50, period: 50);
    }

    public static TimeSpan CpuTime => Environment.CpuUsage.TotalTime;

    public Outcome Try(string text)
    {
        Attempt attempt = _current = new(new(), new());
        try
        {
#pragma warning disable SYSLIB0046 // Nothing else ends a loop that looks at no token.
            ControlledExecution.Run(() => _target.Use(new Input(text, attempt.Cancel.Token)), attempt.Abort.Token);
#pragma warning restore SYSLIB0046
            return Outcome.Accepted;
        }
        catch (OperationCanceledException stop) when (attempt.Cancel.IsCancellationRequested)
        {
            return attempt.Abort.IsCancellationRequested ? Outcome.Hang(stop) : Outcome.Cancelled;
        }
        catch (Exception failure)
        {
            return Outcome.Of(failure);
        }
    }

    public void Dispose() => _timer.Dispose();

    private void Look()
    {
        if (_current is not { } attempt)
            return;
        attempt.FirstSeen ??= CpuTime;
        double overrun = (CpuTime - attempt.FirstSeen.Value) / _patience;
        if (overrun > 1)
            attempt.Cancel.Cancel();
        if (overrun > 10)
            attempt.Abort.Cancel();
    }

    private sealed record Attempt(CancellationTokenSource Cancel, CancellationTokenSource Abort)
    {
        public TimeSpan? FirstSeen { get; set; }
    }
}
