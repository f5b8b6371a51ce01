using System.Xml.Schema;

namespace Xslt.Schemas.Loading;

/// <summary>What a schema is assembled from.</summary>
/// <param name="Documents">Schema documents, without those that they bring in.</param>
/// <param name="Compiled">A set that the host has compiled, or null.</param>
internal sealed record SchemaParts(SchemaDocument[] Documents, XmlSchemaSet? Compiled = null)
{
    public static SchemaParts None { get; } = new([]);

    /// <summary>The documents for a namespace: those that were named, or else the first that they bring in.</summary>
    public SchemaDocument[] For(string uri) =>
        Array.FindAll(Documents, named => named.TargetNamespace == uri) is [_, ..] found
            ? found
            : [.. Imported().Where(document => document.TargetNamespace == uri).Take(1)];

    /// <summary>Compiles the parts, and raises the first error in them.</summary>
    public XmlSchemaSet Compile(ErrorCode failure)
    {
        if (Compiled is not null && Documents.Length == 0)
            return Compiled;
        SchemaDocument[] roots = Compiled?.Contains(Namespaces.Xml) == true || For(Namespaces.Xml).Length > 0
            ? Documents
            : [.. Documents, SchemaReader.BuiltIn(Namespaces.Xml)!];
        List<SchemaDocument> all = SchemaDocument.Closure(roots);
        Dictionary<SchemaDocument, XmlSchema> parsed =
            all.ToDictionary(one => one, one => one.Parse(Report, failure)!);
        foreach ((SchemaDocument document, XmlSchema schema) in parsed)
        {
            for (int i = 0; i < schema.Includes.Count; i++)
                ((XmlSchemaExternal)schema.Includes[i]).Schema = document.Referenced[i] is { } other
                    ? parsed[other]
                    : null;
        }

        var set = new XmlSchemaSet { XmlResolver = null };
        set.ValidationEventHandler += Report;
        if (Compiled is not null)
            set.Add(Compiled);
        HashSet<SchemaDocument> included = [.. Referenced(all, isImport: false)];
        try
        {
            foreach (SchemaDocument root in roots.Distinct().Where(root => !IsWithinOther(root, roots, included)))
                set.Add(parsed[root]);
            set.Compile();
            return set;
        }
        catch (Exception e) when (e is OverflowException or ArgumentOutOfRangeException or IndexOutOfRangeException)
        {
            // These come in place of a report, and do not say where the value is.
            throw failure.Error(
                $"The schema has a value that System.Xml.Schema cannot hold: {e.Message}",
                e,
                roots[0].Text.NodeAt(1).Location);
        }

        void Report(object? sender, ValidationEventArgs problem)
        {
            if (problem.Severity == XmlSeverityType.Warning)
                return;
            XmlSchemaException error = problem.Exception;
            Node? node = all.Find(one => one.Key == error.SourceUri)?.Text.NodeAt(error.LineNumber);
            throw failure.Error($"The schema is faulty: {error.Message}", node?.Location);
        }
    }

    /// <summary>
    /// Whether a document is included in another, which may redefine it, and does not include that too.
    /// </summary>
    private static bool IsWithinOther(SchemaDocument root, SchemaDocument[] roots, HashSet<SchemaDocument> included) =>
        included.Contains(root) && Array.Exists(roots, other =>
            SchemaDocument.Closure([other]).Contains(root) && !SchemaDocument.Closure([root]).Contains(other));

    private static IEnumerable<SchemaDocument> Referenced(List<SchemaDocument> all, bool isImport) => all
        .SelectMany(one => one.Referenced.Where((_, i) => (one.Text.References[i].Name!.Local == "import") == isImport))
        .OfType<SchemaDocument>();

    private IEnumerable<SchemaDocument> Imported() => Referenced(SchemaDocument.Closure(Documents), isImport: true);
}
