namespace TestRunner.Isolation;

/// <summary>
/// Has test sets run by a <see cref="Worker"/>. If that dies or stops answering, the case that it was running fails
/// and a new worker goes on with the next.
/// </summary>
internal sealed class Supervisor(RunOptions options) : IDisposable
{
    /// <summary>How long a worker may take to start and to read a test set, on top of the time for a case.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>Null until one is needed.</summary>
    public WorkerProcess? Process { get; private set; }

    public IEnumerable<CaseResult> Run(string set)
    {
        WorkerProcess worker = Request(set, 0);
        for (int done = 1; ; done++)
        {
            string? name = worker.ReadLine(Patience + options.Timeout);
            if (name is "")
                yield break;
            if (name is not null && worker.ReadLine(options.Timeout) is { } verdict)
            {
                yield return new CaseResult(set, name, Verdict.Parse(verdict));
                continue;
            }
            string reason = worker.WhySilent();
            Dispose();
            yield return new CaseResult(set, name ?? Worker.WholeSet, Verdict.Fail(reason));
            if (name is null)
                yield break;
            worker = Request(set, done);
        }
    }

    public void Dispose()
    {
        Process?.Dispose();
        Process = null;
    }

    private WorkerProcess Request(string set, int done)
    {
        Process ??= new WorkerProcess(options);
        Process.WriteLine($"{set}\t{done}");
        return Process;
    }
}
