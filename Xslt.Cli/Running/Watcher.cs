using System.Collections.Concurrent;

namespace Xslt.Cli.Running;

/// <summary>
/// Waits for a change in what a run has read. It polls, which also works for files that do not exist yet, that an
/// editor replaces, or that are on a shared drive.
/// </summary>
internal sealed class Watcher
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    /// <summary>Each thing with its state from before it was read, so that a change during the run counts.</summary>
    private readonly ConcurrentDictionary<string, (Func<string> Probe, string State)> _watched = [];

    public void AddFile(string path) => Add(Path.GetFullPath(path), () => StateOf(new FileInfo(path)));

    /// <summary>Watches anything whose state can be put in words, such as the names that a glob finds.</summary>
    public void Add(string key, Func<string> probe) => _watched.GetOrAdd(key, _ => (probe, probe()));

    /// <summary>False if the waiting was cancelled.</summary>
    public bool WaitForChange(CancellationToken cancellation)
    {
        while (!cancellation.WaitHandle.WaitOne(Interval))
        {
            // One more interval lets an editor finish writing.
            if (_watched.Values.Any(watched => watched.Probe() != watched.State))
                return !cancellation.WaitHandle.WaitOne(Interval);
        }
        return false;
    }

    private static string StateOf(FileInfo file)
    {
        try
        {
            file = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
            return $"{file.LastWriteTimeUtc.Ticks} {(file.Exists ? file.Length : -1)}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.Message;
        }
    }
}
