using System.IO.Enumeration;

namespace XPath.Core.Resources;

/// <summary>
/// The files of a folder as a collection, in the order of their URIs. The query of the URI may have
/// <c>select=GLOB</c> and <c>recurse=yes</c>, with <c>;</c> or <c>&amp;</c> between them.
/// </summary>
internal static class FolderCollection
{
    /// <summary>
    /// The members of a collection that the host supplies, or else of a folder. The default one has no URI.
    /// </summary>
    public static IReadOnlyList<Source> Find(string uri, ResourceGate gate)
    {
        if (gate.Policy.CollectionResolver?.Invoke(uri) is { } supplied)
            return supplied;
        if (uri.Length == 0)
            throw ErrorCode.FODC0002.Error("There is no default collection");
        var parts = UriReference.Parse(uri);
        if (gate.RefusalOf(uri, isWritten: false) is { } refusal)
            throw ErrorCode.FODC0002.Error(refusal);
        string folder = FileUris.ToPath(uri)!;
        if (!Directory.Exists(folder) || parts.Fragment.Length > 0)
            throw ErrorCode.FODC0002.Error($"There is no collection {uri}: expected the URI of a folder");
        (string pattern, bool recurses) = ParseQuery(parts.Query);
        try
        {
            return [.. Folders.Entries(folder, _ => recurses)
                .OfType<FileInfo>()
                .Where(file => FileSystemName.MatchesSimpleExpression(pattern, file.Name, ignoreCase: false))
                .Select(file => FileUris.FromPath(file.FullName))
                .Order(StringComparer.Ordinal)
                .Select(member => gate.Find(member, ErrorCode.FODC0002))];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw ErrorCode.FODC0002.Error($"Cannot list {folder}: {e.Message}", e);
        }
    }

    private static (string Pattern, bool Recurses) ParseQuery(string query)
    {
        (string pattern, bool recurses) = ("*", false);
        foreach (string setting in query.TrimStart('?').Split([';', '&'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (setting.Split('=', 2) is ["select", var glob])
                pattern = PercentEncoding.Decode(glob);
            else if (setting is "recurse=yes" or "recurse=true" or "recurse=no" or "recurse=false")
                recurses = setting is "recurse=yes" or "recurse=true";
            else
                throw ErrorCode.FODC0002.Error($"A collection takes select=GLOB and recurse=yes, but not {setting}");
        }
        return (pattern, recurses);
    }
}
