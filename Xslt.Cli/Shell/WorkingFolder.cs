using XPath.Core.Resources;

namespace Xslt.Cli.Shell;

/// <summary>The current directory, which is the base of what has no file of its own.</summary>
internal static class WorkingFolder
{
    public static Uri Uri => new(FileUris.FromPath(WithSeparator));

    /// <summary>A root has its separator already.</summary>
    private static string WithSeparator =>
        Environment.CurrentDirectory is var path && Path.EndsInDirectorySeparator(path)
            ? path
            : path + Path.DirectorySeparatorChar;

    /// <summary>A path, or a text that has one, with the working folder left out.</summary>
    public static string Shorten(string text)
    {
        string folder = WithSeparator;
        return text.StartsWith(folder, StringComparison.Ordinal)
            ? text[folder.Length..]
            : text.Replace($"({folder}", "(", StringComparison.Ordinal)
                .Replace($" at {folder}", " at ", StringComparison.Ordinal);
    }
}
