using System.Runtime.ExceptionServices;

namespace Xslt.Runtime.Streaming;

/// <summary>
/// Code that can wait halfway for its caller. It has a thread for the sake of the stack, but runs only while the caller
/// waits, so the two need no locks. Streams change sides once for a window or a batch, not for each node.
/// </summary>
internal sealed class Coroutine(Action<Coroutine> body) : IDisposable
{
    private const int StackSize = 16 << 20;

    // These do not spin. The other side has a whole window to work on, and on a busy machine each yield costs a slice.
    private readonly AutoResetEvent _resumed = new(false);
    private readonly AutoResetEvent _paused = new(false);
    private readonly RunGuard? _guard = RunGuard.Current;
    private ExceptionDispatchInfo? _failure;
    private bool _hasStarted;
    private bool _isAbandoned;

    public bool HasEnded { get; private set; }

    /// <summary>Runs the body until it pauses or ends, and raises what it raises.</summary>
    public void Resume()
    {
        Switch();
        _failure?.Throw();
    }

    /// <summary>For the body: returns when it is next resumed.</summary>
    public void Pause()
    {
        _paused.Set();
        _resumed.WaitOne();
        if (_isAbandoned)
            throw new OperationCanceledException();
    }

    /// <summary>Unwinds a body that has not ended.</summary>
    public void Dispose()
    {
        _isAbandoned = true;
        while (_hasStarted && !HasEnded)
            Switch();
        _resumed.Dispose();
        _paused.Dispose();
    }

    private void Switch()
    {
        if (_hasStarted)
            _resumed.Set();
        else
            new Thread(Run, StackSize) { IsBackground = true }.Start();
        _hasStarted = true;
        _paused.WaitOne();
    }

    private void Run()
    {
        RunGuard.Current = _guard;
        try
        {
            body(this);
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }
        HasEnded = true;
        _paused.Set();
    }
}
