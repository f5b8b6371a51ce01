using XPath.Core.Resources;

namespace Xslt.Cli;

/// <summary>The current directory, which is the base of what has no file of its own.</summary>
internal static class WorkingFolder
{
    public static Uri Uri => new(FileUris.FromPath(Environment.CurrentDirectory).TrimEnd('/') + "/");

    /// <summary>A path, or a text that has one, with the working folder left out.</summary>
    public static string Shorten(string text)
    {
        string folder = Environment.CurrentDirectory + Path.DirectorySeparatorChar;
        return text.StartsWith(folder, StringComparison.Ordinal)
            ? text[folder.Length..]
            : text.Replace($"({folder}", "(", StringComparison.Ordinal);
    }
}
