using System.IO.Enumeration;

namespace Xslt.Cli.Batches;

/// <summary>
/// Finds the files below a folder whose paths match some steps. In a step, <c>*</c> and <c>?</c> are wildcards, and
/// the step <c>**</c> is any number of folders. As in a shell, they pass over names that start with a dot, and
/// <c>**</c> follows no link.
/// </summary>
internal sealed class FileSearch(string folder, string[] steps)
{
    public string Folder => folder;

    /// <summary>If there are any, a file must have one of these.</summary>
    public string[] Extensions { get; init; } = [];

    /// <summary>
    /// The search for a pattern, from the last folder before its first wildcard. Null if it has none.
    /// </summary>
    public static FileSearch? OfGlob(string pattern)
    {
        int wildcard = pattern.AsSpan().IndexOfAny('*', '?');
        if (wildcard < 0)
            return null;
        char[] separators = ['/', Path.DirectorySeparatorChar];
        int start = pattern.LastIndexOfAny(separators, wildcard) + 1;
        string[] steps = pattern[start..].Split(separators, StringSplitOptions.RemoveEmptyEntries);
        return new(pattern[..start], steps is [.., "**"] ? [.. steps, "*"] : steps);
    }

    /// <summary>The paths from the folder, in order.</summary>
    /// <param name="excluded">A folder that <c>**</c> does not enter.</param>
    /// <param name="failure">Why the search is incomplete, if it is.</param>
    public List<string> Find(string? excluded, out string? failure)
    {
        var found = new SortedSet<string>(StringComparer.Ordinal);
        var root = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        excluded = excluded is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(excluded));
        var pending = new Stack<(DirectoryInfo Folder, int Step)>(root.Exists ? [(root, 0)] : []);
        failure = null;
        try
        {
            while (pending.TryPop(out (DirectoryInfo Folder, int Step) next))
                Search(next.Folder, next.Step);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            failure = error.Message;
        }
        return [.. found];

        void Search(DirectoryInfo within, int step)
        {
            bool isDeep = steps[step] == "**", isLast = step == steps.Length - 1;
            if (isDeep)
                pending.Push((within, step + 1));
            foreach (FileSystemInfo entry in within.GetFileSystemInfos().Where(it => Matches(steps[step], it.Name)))
            {
                if (entry is FileInfo && isLast && HasExtension(entry))
                    found.Add(Path.GetRelativePath(root.FullName, entry.FullName));
                else if (entry is DirectoryInfo inner && !isLast && !isDeep)
                    pending.Push((inner, step + 1));
                else if (entry is DirectoryInfo { LinkTarget: null } below && isDeep && below.FullName != excluded)
                    pending.Push((below, step));
            }
        }
    }

    private static bool Matches(string step, string name) => (name[0] != '.' || step[0] == '.')
        && FileSystemName.MatchesSimpleExpression(step, name, ignoreCase: OperatingSystem.IsWindows());

    private bool HasExtension(FileSystemInfo file) =>
        Extensions.Length == 0 || Extensions.Contains(file.Extension, StringComparer.OrdinalIgnoreCase);
}
