namespace XPath.Core.Resources;

/// <summary>
/// The threads of asynchronous runs. The engine blocks while it waits for a stream, so it must not take a thread of the
/// pool. To start a thread costs far more than a small run, so one that has finished waits a while for the next.
/// </summary>
internal sealed class Workers : TaskScheduler
{
    private static readonly Workers Instance = new();
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <summary>The last to finish is the first to be asked, so that those which are not needed end.</summary>
    private readonly List<Worker> _idle = [];

    /// <summary>Does some work, which is told to use only the asynchronous methods of streams.</summary>
    public static Task<T> Start<T>(Func<Waiting, T> work, CancellationToken cancellation) => Task.Factory.StartNew(
        () => work(new Waiting(IsAsynchronous: true, cancellation)),
        cancellation,
        TaskCreationOptions.HideScheduler | TaskCreationOptions.RunContinuationsAsynchronously,
        Instance);

    public static Task Start(Action<Waiting> work, CancellationToken cancellation) => Start(
        waiting =>
        {
            work(waiting);
            return true;
        },
        cancellation);

    protected override void QueueTask(Task task)
    {
        Worker? worker = null;
        lock (_idle)
        {
            if (_idle.Count > 0)
            {
                worker = _idle[^1];
                _idle.RemoveAt(_idle.Count - 1);
            }
        }
        if (worker is null)
            new Thread(() => Work(task)) { IsBackground = true, Name = "Xslt40" }.UnsafeStart();
        else
            worker.Give(task);
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task> GetScheduledTasks() => [];

    private void Work(Task first)
    {
        using var worker = new Worker();
        worker.Give(first);
        while (worker.Wait(Patience) || (!Retire(worker) && worker.Wait(Timeout.InfiniteTimeSpan)))
            RunNext(worker);
    }

    /// <summary>Apart from the loop, so that no finished task stays on the stack of a thread that waits.</summary>
    private void RunNext(Worker worker)
    {
        TryExecuteTask(worker.Take());
        lock (_idle)
            _idle.Add(worker);
    }

    /// <summary>False if the worker has just been chosen for a task.</summary>
    private bool Retire(Worker worker)
    {
        lock (_idle)
            return _idle.Remove(worker);
    }

    private sealed class Worker : IDisposable
    {
        private readonly SemaphoreSlim _given = new(0);
        private Task? _task;

        public void Give(Task task)
        {
            _task = task;
            _given.Release();
        }

        public bool Wait(TimeSpan time) => _given.Wait(time);

        public Task Take() => Interlocked.Exchange(ref _task, null)!;

        public void Dispose() => _given.Dispose();
    }
}
