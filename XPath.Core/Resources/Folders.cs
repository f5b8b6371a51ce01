namespace XPath.Core.Resources;

/// <summary>Walks folders without following links, which could go round in circles or lead past the gate.</summary>
internal static class Folders
{
    /// <summary>
    /// The entries of a folder by name, each followed by its own if it is a folder that is to be entered.
    /// </summary>
    public static IEnumerable<FileSystemInfo> Entries(string folder, Func<DirectoryInfo, bool> enters)
    {
        var pending = new Stack<FileSystemInfo>(LastFirst(new DirectoryInfo(folder)));
        while (pending.TryPop(out FileSystemInfo? entry))
        {
            yield return entry;
            if (entry is not DirectoryInfo { LinkTarget: null } inner || !enters(inner))
                continue;
            foreach (FileSystemInfo child in LastFirst(inner))
                pending.Push(child);
        }
    }

    private static IEnumerable<FileSystemInfo> LastFirst(DirectoryInfo folder) =>
        folder.GetFileSystemInfos().OrderByDescending(entry => entry.Name, StringComparer.Ordinal);
}
