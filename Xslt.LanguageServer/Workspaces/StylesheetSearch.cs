using XPath.Core.Resources;
using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Workspaces;

/// <summary>Lists the stylesheets in a folder. It follows no link to a folder, and enters no hidden one.</summary>
internal static class StylesheetSearch
{
    /// <summary>
    /// A workspace may be a whole home folder. The search goes by depth, so it ends among the deepest.
    /// </summary>
    private const int MostEntries = 100_000;

    /// <summary>Their URIs.</summary>
    public static IEnumerable<string> In(string folder, bool descends) => Entries(folder, descends).Take(MostEntries)
        .Where(entry => entry is FileInfo && StylesheetModule.HasExtension(entry.Name))
        .Select(file => FileUris.FromPath(file.FullName));

    private static IEnumerable<FileSystemInfo> Entries(string folder, bool descends)
    {
        var pending = new Queue<DirectoryInfo>([new DirectoryInfo(folder)]);
        while (pending.TryDequeue(out DirectoryInfo? next))
        {
            foreach (FileSystemInfo entry in List(next))
            {
                yield return entry;
                if (descends && entry is DirectoryInfo { Name: not "node_modules", LinkTarget: null } inner)
                    pending.Enqueue(inner);
            }
        }
    }

    private static FileSystemInfo[] List(DirectoryInfo folder)
    {
        try
        {
            return folder.GetFileSystemInfos("*", new EnumerationOptions());
        }
        catch (IOException)
        {
            return [];
        }
    }
}
