using XPath.Core.Resources;
using XPath.Core.Resources.Catalogs;
using XPath.Core.Trees;
using static XPath.Core.Resources.Catalogs.EntryKind;

namespace XPath.Core.Reading;

/// <summary>Reads a catalog file (XML Catalogs 1.1 §6).</summary>
internal static class CatalogReader
{
    private const string Namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

    /// <summary>The entries of a local file, in document order. Its DTD is not read.</summary>
    public static CatalogEntry[] Read(string uri)
    {
        const ErrorCode unreadable = ErrorCode.FODC0002;
        string path = FileUris.ToPath(uri) ?? throw unreadable.Error($"The catalog {uri} is not a local file");
        var gate = new ResourceGate(ResourcePolicy.None, [], null);
        Node root = gate.ReadXml(uri, ReadOptions.Default, unreadable, Source.FromCheckedFile(path, uri)).FirstElement;
        if (!root.Name!.Is(Namespace, "catalog"))
            throw unreadable.Error($"{path} is no XML catalog: expected <catalog> in {Namespace}, but found {root}");
        List<CatalogEntry> entries = [];
        AddEntries(root, uri, prefersPublic: true, entries);
        return [.. entries];
    }

    private static void AddEntries(Node group, string baseUri, bool prefersPublic, List<CatalogEntry> entries)
    {
        StackGuard.Check();
        baseUri = BaseOf(group, baseUri);
        prefersPublic = group.AttributeValue(QName.Of("prefer")) is { } prefer ? prefer != "system" : prefersPublic;
        foreach (Node child in group.Children)
        {
            if (child.Kind != NodeKind.Element || child.Name!.Namespace != Namespace)
                continue;
            if (child.Name.Local == "group")
                AddEntries(child, baseUri, prefersPublic, entries);
            if (SyntaxOf(child.Name.Local) is not var (subject, kind, matchName, targetName))
                continue;
            string? match = kind == NextCatalog ? "" : child.AttributeValue(QName.Of(matchName));
            if (match is null || child.AttributeValue(QName.Of(targetName)) is not { } target)
                continue;
            target = UriReference.Resolve(BaseOf(child, baseUri), target);
            entries.Add(new(subject, kind, CatalogEntry.Normalize(subject, match), target, prefersPublic));
        }
    }

    private static string BaseOf(Node element, string inherited) =>
        element.AttributeValue(XmlNames.Base) is { } own ? UriReference.Resolve(inherited, own) : inherited;

    private static (IdentifierKind, EntryKind, string Match, string Target)? SyntaxOf(string element) => element switch
    {
        "system" => (IdentifierKind.System, Exact, "systemId", "uri"),
        "rewriteSystem" => (IdentifierKind.System, Rewrite, "systemIdStartString", "rewritePrefix"),
        "systemSuffix" => (IdentifierKind.System, Suffix, "systemIdSuffix", "uri"),
        "delegateSystem" => (IdentifierKind.System, EntryKind.Delegate, "systemIdStartString", "catalog"),
        "public" => (IdentifierKind.Public, Exact, "publicId", "uri"),
        "delegatePublic" => (IdentifierKind.Public, EntryKind.Delegate, "publicIdStartString", "catalog"),
        "uri" => (IdentifierKind.Uri, Exact, "name", "uri"),
        "rewriteURI" => (IdentifierKind.Uri, Rewrite, "uriStartString", "rewritePrefix"),
        "uriSuffix" => (IdentifierKind.Uri, Suffix, "uriSuffix", "uri"),
        "delegateURI" => (IdentifierKind.Uri, EntryKind.Delegate, "uriStartString", "catalog"),
        "nextCatalog" => (IdentifierKind.None, NextCatalog, "", "catalog"),
        _ => null,
    };
}
