namespace XPath.Core.Resources;

/// <summary>
/// The files that some work has read, as they were then. While they stay so, it need not be done again.
/// </summary>
internal sealed class FilesRead
{
    private readonly Dictionary<string, (DateTime Written, long Length)> _states = [];

    /// <summary>Whether the work also read something that is no file, and whose changes cannot be seen.</summary>
    public bool IsIncomplete { get; set; }

    public void Add(string path) => _states.TryAdd(path, StateOf(path));

    /// <summary>Whether another run may read the same files, and would find the same in them.</summary>
    public bool AreSameThrough(ResourceGate gate) => !IsIncomplete && _states.All(
        file =>
            gate.RefusalOf(FileUris.FromPath(file.Key), isWritten: false) is null && StateOf(file.Key) == file.Value);

    private static (DateTime Written, long Length) StateOf(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
            file = new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return (file.LastWriteTimeUtc, file.Exists ? file.Length : -1);
    }
}
