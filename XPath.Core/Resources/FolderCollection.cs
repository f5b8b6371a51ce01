namespace XPath.Core.Resources;

/// <summary>The files of a folder that a <see cref="CollectionQuery"/> selects, in the order of their URIs.</summary>
internal static class FolderCollection
{
    /// <summary>
    /// The members of a collection that the host supplies, or else of a folder. The default one has no URI.
    /// </summary>
    public static IReadOnlyList<Source> Find(string uri, ResourceGate gate, out CollectionQuery query)
    {
        query = new CollectionQuery();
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
        CollectionQuery wanted = query = CollectionQuery.Parse(parts.Query);
        try
        {
            return [.. Folders.Entries(folder, _ => wanted.Recurses)
                .OfType<FileInfo>()
                .Where(file => wanted.Selects(file.Name))
                .Select(file => FileUris.FromPath(file.FullName))
                .Order(StringComparer.Ordinal)
                .Select(member => gate.Find(member, ErrorCode.FODC0002).As(wanted.Format))];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw ErrorCode.FODC0002.Error($"Cannot list {folder}: {e.Message}", e);
        }
    }
}
