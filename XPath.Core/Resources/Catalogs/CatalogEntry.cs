namespace XPath.Core.Resources.Catalogs;

/// <summary>What an entry of a catalog is matched against.</summary>
internal enum IdentifierKind
{
    None,
    System,
    Public,
    Uri,
}

/// <summary>
/// How an entry matches, in the order in which the kinds are tried (XML Catalogs 1.1 §7.1.2, §7.2.2).
/// </summary>
internal enum EntryKind
{
    Exact,
    Rewrite,
    Suffix,
    Delegate,
    NextCatalog,
}

/// <summary>An entry of a catalog file (XML Catalogs 1.1 §6.5).</summary>
/// <param name="Subject">What it is matched against.</param>
/// <param name="Kind">How it matches.</param>
/// <param name="Match">The whole, the start or the end of an identifier, normalized.</param>
/// <param name="Target">The absolute URI of a resource, a prefix or a catalog.</param>
/// <param name="PrefersPublic">Whether it maps a public identifier despite a system identifier (§4.1.1).</param>
internal sealed record CatalogEntry(
    IdentifierKind Subject, EntryKind Kind, string Match, string Target, bool PrefersPublic)
{
    /// <summary>An identifier in the form in which it is compared (§6.2, §6.3).</summary>
    public static string Normalize(IdentifierKind subject, string identifier)
    {
        if (subject == IdentifierKind.Public)
            return XmlCharacters.Collapse(identifier).ToString();
        string uri = PercentEncoding.EncodeIri(identifier);
        bool lacksAuthority = uri.StartsWith("file:/", StringComparison.Ordinal)
            && !uri.StartsWith("file://", StringComparison.Ordinal);
        return lacksAuthority ? $"file://{uri["file:".Length..]}" : uri;
    }

    public bool Matches(IdentifierKind subject, string identifier) =>
        Subject == subject && (PrefersPublic || subject != IdentifierKind.Public) && Kind switch
        {
            EntryKind.Exact => identifier == Match,
            EntryKind.Suffix => identifier.EndsWith(Match, StringComparison.Ordinal),
            _ => identifier.StartsWith(Match, StringComparison.Ordinal),
        };

    /// <summary>
    /// The URI for an identifier that matches. Null if rewriting would lead out of the prefix, as an escaped
    /// <c>..</c> could.
    /// </summary>
    public string? Map(string identifier)
    {
        if (Kind != EntryKind.Rewrite)
            return Target;
        string uri = Target + identifier[Match.Length..];
        return FileUris.ToPath(uri) is { } path && !LeadsTo(path) ? null : uri;
    }

    /// <summary>Whether there is an identifier that this entry maps to a file.</summary>
    public bool LeadsTo(string path) => Kind < EntryKind.Delegate && FileUris.ToPath(Target) is { } target
        && (Kind == EntryKind.Rewrite ? path.StartsWith(target, StringComparison.Ordinal) : path == target);
}
