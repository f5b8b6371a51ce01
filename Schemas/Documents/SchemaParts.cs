namespace Xslt.Schemas.Documents;

/// <summary>What a schema is assembled from.</summary>
/// <param name="Documents">Schema documents, without those that they bring in.</param>
internal sealed record SchemaParts(SchemaDocument[] Documents)
{
    public static SchemaParts None { get; } = new([]);

    /// <summary>The documents for a namespace: those that were named, or else the first that they import.</summary>
    public SchemaDocument[] For(string uri) =>
        Array.FindAll(Documents, named => named.TargetNamespace == uri) is [_, ..] found
            ? found
            : [.. Imports().Where(import => import.Imported == uri).Select(import => import.Document)
                .OfType<SchemaDocument>().Take(1)];

    /// <summary>These parts, and those of the others that they import by a namespace alone.</summary>
    public SchemaParts CompletedFrom(SchemaParts others)
    {
        SchemaDocument[] more =
        [
            .. Imports().Where(import => import.Document is null && For(import.Imported!).Length == 0)
                .SelectMany(import => others.For(import.Imported!)).Except(Documents),
        ];
        return more.Length == 0 ? this : new SchemaParts([.. Documents, .. more]).CompletedFrom(others);
    }

    /// <summary>
    /// The documents to start from. One that another includes is left to that one, which may change it or give it a
    /// namespace.
    /// </summary>
    public List<SchemaDocument> Roots()
    {
        Dictionary<SchemaDocument, HashSet<SchemaDocument>> included = [];
        foreach (SchemaDocument document in Documents)
            included[document] = [.. SchemaDocument.Closure([document], followsImports: false)];
        List<SchemaDocument> roots = [.. included.Keys.Where(
            root => !included.Any(other => other.Value.Contains(root) && !included[root].Contains(other.Key)))];
        if (For(Namespaces.Xml).Length == 0)
            roots.Add(SchemaReader.BuiltIn(Namespaces.Xml)!);
        return roots;
    }

    private IEnumerable<SchemaReference> Imports() => SchemaDocument.Closure(Documents)
        .SelectMany(document => document.References)
        .Where(reference => reference.Imported is not null);
}
