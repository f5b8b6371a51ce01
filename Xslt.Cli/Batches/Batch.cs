using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using XPath.Core;
using Xslt.Cli.Reports;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Batches;

/// <summary>The work on one input.</summary>
/// <param name="Input">The input.</param>
/// <param name="Output">Takes what goes to the stream that all jobs share.</param>
/// <param name="Log">Takes messages and warnings.</param>
/// <param name="Cancellation">Says that the time is up.</param>
internal sealed record Job(Input Input, Stream Output, ILogger Log, CancellationToken Cancellation)
{
    /// <summary>The exit code if the work comes to its end.</summary>
    public ExitCode Code { get; set; }
}

/// <summary>
/// Does the work for each input, on several threads. A failure stops nothing else. What the jobs write to the shared
/// stream comes in the order of the inputs, and nothing of a job that failed.
/// </summary>
internal sealed class Batch(Session session, InputList inputs, Stream? shared, Action<Job> work)
{
    private readonly IReadOnlyList<Input> _inputs = inputs.All;

    /// <summary>Guards the fields below, and is pulsed when a job has finished.</summary>
    private readonly object _turn = new();
    private int _finished;
    private int _failed;
    private ExitCode _worst;
    private ExceptionDispatchInfo? _fault;

    private int _taken;

    /// <summary>Is told of each error that has stopped the work on an input, once that is reported.</summary>
    public Action<Input, ProcessingException>? OnFailure { get; init; }

    /// <summary>Gives the highest exit code of any input.</summary>
    public ExitCode Run(int jobs)
    {
        EarlyHeap.StopWatchingCode();
        if (!inputs.IsBatch)
            return Do(_inputs[0], shared ?? Stream.Null, session.Log);
        long start = Stopwatch.GetTimestamp();
        Thread[] others = [.. _inputs.Take(jobs).Skip(1).Select(_ => new Thread(Work))];
        Array.ForEach(others, thread => thread.Start());
        Work();
        Array.ForEach(others, thread => thread.Join());
        session.Reporter.ShowProgress(null);
        _fault?.Throw();
        if (shared is null || _failed > 0)
            session.Reporter.Note(Measurements.Summary(_inputs.Count, _failed, Stopwatch.GetElapsedTime(start)));
        return _worst;
    }

    private ExitCode Do(Input input, Stream output, RunLog log)
    {
        Job? job = null;
        ExitCode code = session.Attempt(cancellation => work(job = new Job(input, output, log, cancellation)), log);
        if (log.Failure is { } failure)
            OnFailure?.Invoke(input, failure);
        return code == ExitCode.Success ? job!.Code : code;
    }

    private void Work()
    {
        try
        {
            for (int index; _fault is null && (index = Interlocked.Increment(ref _taken) - 1) < _inputs.Count;)
            {
                var output = new MemoryStream();
                var log = new RunLog(session.Reporter, _inputs[index].Path ?? "-");
                Finish(index, Do(_inputs[index], output, log), output);
            }
        }
        catch (Exception error)
        {
            // No input is to blame for this, so all stop, and the first thread throws it.
            lock (_turn)
            {
                _fault ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(_turn);
            }
        }
    }

    private void Finish(int index, ExitCode code, MemoryStream output)
    {
        lock (_turn)
        {
            while (shared is not null && _finished < index && _fault is null)
                Monitor.Wait(_turn);
            if (code != ExitCode.Success)
                (_failed, _worst) = (_failed + 1, code > _worst ? code : _worst);
            else if (shared is not null && _fault is null)
                output.WriteTo(shared);
            _finished++;
            if (shared is null)
                session.Reporter.ShowProgress(Measurements.Progress(_finished, _inputs.Count));
            Monitor.PulseAll(_turn);
        }
    }
}
