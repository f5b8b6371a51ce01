namespace XPath.Core.Resources;

/// <summary>Finds where paths really lead, so that no link leads out of an allowed folder unseen.</summary>
internal static class RealPaths
{
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>A full path with every link in it followed. Its last parts need not exist.</summary>
    public static string Of(string path) => Of("", path);

    /// <summary>The same for a path from a folder whose own path is real already.</summary>
    public static string Of(string folder, string path)
    {
        var pending = new Stack<string>();
        string real = Push(path, pending) is { Length: > 0 } start ? start : folder;
        int links = 0;
        while (pending.TryPop(out string? part))
        {
            string next = part == ".." ? Path.GetDirectoryName(real) ?? real : Path.Join(real, part);
            if (new FileInfo(next).LinkTarget is not { } target)
                real = next;
            else if (++links > MostLinks)
                throw new IOException("There are too many levels of symbolic links.");
            else if (Push(target, pending) is { Length: > 0 } root)
                real = root;
        }
        return real;
    }

    /// <summary>
    /// The real folder of the file that a URI names, or the folder itself if the URI ends with a slash.
    /// </summary>
    public static string? FolderOf(string? uri) =>
        uri is not null && FileUris.ToPath(uri) is { } path ? Of(Path.GetDirectoryName(path) ?? path) : null;

    /// <summary>Whether one real path is another or lies under it.</summary>
    public static bool IsWithin(string path, string? folder)
    {
        StringComparison comparison =
            OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return folder is not null && path.StartsWith(folder, comparison) && (path.Length == folder.Length
            || Path.EndsInDirectorySeparator(folder) || path[folder.Length] == Path.DirectorySeparatorChar);
    }

    /// <summary>Puts the parts of a path on the stack, the first on top, and gives its root.</summary>
    private static string Push(string path, Stack<string> pending)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string[] parts = path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        for (int i = parts.Length - 1; i >= 0; i--)
        {
            if (parts[i] != ".")
                pending.Push(parts[i]);
        }
        return root;
    }
}
