using System.Collections.Concurrent;

namespace XPath.Core.Resources.Catalogs;

/// <summary>
/// The OASIS XML catalogs of a policy, which map identifiers to URIs (XML Catalogs 1.1 §7). A file is read when a
/// lookup first reaches it, and is then kept. The list is immutable and thread-safe.
/// </summary>
/// <param name="named">The URIs of the catalogs that the host has named, which must be readable.</param>
/// <param name="includesSystem">Whether those of <c>XML_CATALOG_FILES</c>, or else the machine's, follow them.</param>
/// <param name="read">Gives the entries of the catalog at a URI. That takes a parser, which is in a layer above.</param>
internal sealed class CatalogList(string[] named, bool includesSystem, Func<string, CatalogEntry[]> read)
{
    private const string MachineCatalog = "file:///etc/xml/catalog";
    private const string PublicUrn = "urn:publicid:";

    private readonly string? _environment =
        includesSystem ? Environment.GetEnvironmentVariable("XML_CATALOG_FILES") : "";

    private ConcurrentDictionary<string, CatalogEntry[]> Files => field ??= [];

    private string[] All => field ??=
        [.. named, .. _environment is null ? [MachineCatalog] : UrisIn(_environment)];

    /// <summary>This list with some more named catalogs, and perhaps those of the system.</summary>
    public CatalogList With(string[] uris, bool addsSystem) =>
        new([.. named, .. uris], includesSystem || addsSystem, read);

    /// <summary>The URI that stands for another, or null. Catalogs in use mix up URI and system entries.</summary>
    public string? MapUri(string uri) =>
        IsIdle(uri, null) ? null : Find(IdentifierKind.Uri, uri, PublicIdIn(uri)) ?? Find(IdentifierKind.System, uri);

    /// <summary>The URI that stands for a DTD or an external entity, or null.</summary>
    public string? MapEntity(string systemId, string? publicId) => IsIdle(systemId, publicId)
        ? null
        : Find(IdentifierKind.System, systemId, publicId ?? PublicIdIn(systemId)) ?? Find(IdentifierKind.Uri, systemId);

    /// <summary>Whether some identifier is mapped to a file, which can then also be read by its own name.</summary>
    public bool LeadsTo(string path)
    {
        var pending = new Stack<string>(All);
        HashSet<string> seen = [];
        while (pending.TryPop(out string? catalog))
        {
            foreach (CatalogEntry entry in seen.Add(catalog) ? EntriesOf(catalog) : [])
            {
                if (entry.LeadsTo(path))
                    return true;
                if (entry.Kind >= EntryKind.Delegate)
                    pending.Push(entry.Target);
            }
        }
        return false;
    }

    /// <summary>Paths or URIs, with whitespace between them as libxml2 has it, or semicolons as Java has.</summary>
    private static string[] UrisIn(string list) => Array.ConvertAll(
        list.Contains(';') || File.Exists(list)
            ? list.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            : XmlCharacters.Tokens(list),
        name => UriReference.Parse(name).Scheme.Length > "C:".Length ? name : FileUris.FromPath(name));

    /// <summary>Unwraps a public identifier that is written as a URN (§6.4).</summary>
    private static string? PublicIdIn(string uri) => uri.StartsWith(PublicUrn, StringComparison.OrdinalIgnoreCase)
        ? PercentEncoding.Decode(uri[PublicUrn.Length..].Replace('+', ' ')
            .Replace(":", "//", StringComparison.Ordinal).Replace(";", "::", StringComparison.Ordinal))
        : null;

    /// <summary>The entries that match, by kind and then with the longest match first.</summary>
    private static CatalogEntry[] Matching(CatalogEntry[] entries, IdentifierKind subject, string identifier) =>
    [
        .. entries.Where(entry => entry.Matches(subject, identifier))
            .OrderBy(entry => entry.Kind).ThenByDescending(entry => entry.Match.Length),
    ];

    /// <summary>The machine's catalog is not read just to learn that it leaves a local file alone.</summary>
    private bool IsIdle(string uri, string? publicId) => named.Length == 0 && _environment is null && publicId is null
        && uri.StartsWith("file:", StringComparison.Ordinal);

    private string? Find(IdentifierKind subject, string identifier, string? publicId = null)
    {
        List<(IdentifierKind, string)> identifiers = [(subject, CatalogEntry.Normalize(subject, identifier))];
        if (publicId is not null)
            identifiers.Add((IdentifierKind.Public, CatalogEntry.Normalize(IdentifierKind.Public, publicId)));
        return Find(All, identifiers, []);
    }

    /// <summary>
    /// Searches catalogs, each before those that it names as next. A delegation that finds nothing does not end the
    /// search, as it would in §7.1.2: the public identifier and the later catalogs still get their turn.
    /// </summary>
    private string? Find(
        IEnumerable<string> catalogs,
        List<(IdentifierKind Subject, string Text)> identifiers,
        HashSet<(string, IdentifierKind)> seen)
    {
        StackGuard.Check();
        foreach (string catalog in catalogs)
        {
            if (!seen.Add((catalog, identifiers[0].Subject)))
                continue;
            CatalogEntry[] entries = EntriesOf(catalog);
            foreach ((IdentifierKind subject, string text) in identifiers)
            {
                CatalogEntry[] matching = Matching(entries, subject, text);
                string? found = matching is [{ Kind: not EntryKind.Delegate } entry, ..]
                    ? entry.Map(text)
                    : Find(matching.Select(each => each.Target), [(subject, text)], seen);
                if (found is not null)
                    return found;
            }
            IEnumerable<CatalogEntry> next = entries.Where(each => each.Kind == EntryKind.NextCatalog);
            if (Find(next.Select(each => each.Target), identifiers, seen) is { } later)
                return later;
        }
        return null;
    }

    /// <summary>A catalog that cannot be read has no entries (§8), unless the host has named it.</summary>
    private CatalogEntry[] EntriesOf(string catalog)
    {
        try
        {
            return Files.GetOrAdd(catalog, read);
        }
        catch (ProcessingException error) when (error.IsCatchable && !named.Contains(catalog))
        {
            return Files[catalog] = [];
        }
    }
}
