namespace Xslt.Schemas.Documents;

/// <summary>
/// An <c>xs:include</c>, <c>xs:import</c>, <c>xs:redefine</c> or <c>xs:override</c>, and where it leads.
/// </summary>
/// <param name="Node">The element.</param>
/// <param name="Document">The document that it brings in, or null.</param>
/// <param name="WhyUnread">Why its location could not be read, or null.</param>
internal sealed record SchemaReference(SyntaxNode Node, SchemaDocument? Document, string? WhyUnread = null)
{
    /// <summary>The namespace of an import. Null for the other kinds.</summary>
    public string? Imported => Node.Kind == "import" ? Node["namespace"] ?? "" : null;
}

/// <summary>
/// A schema document that has been read and checked, with those that it brings in. It can be a part of any number of
/// schemas.
/// </summary>
internal sealed class SchemaDocument
{
    public SchemaDocument(Node root, string? uri, XsdVersion version, ErrorCode failure)
    {
        var reader = new SyntaxReader(version, failure);
        (Uri, Root, Faults) = (uri, reader.Read(root), reader.Faults);
        TargetNamespace = Root["targetNamespace"] ?? "";
    }

    /// <summary>Null for an inline schema.</summary>
    public string? Uri { get; }

    public SyntaxNode Root { get; }

    public string TargetNamespace { get; }

    public IReadOnlyList<Fault> Faults { get; }

    /// <summary>Whether it comes from an <c>XmlSchemaSet</c>, which has accepted it by its own rules.</summary>
    public bool IsFromHost { get; init; }

    /// <summary>Filled by whoever reads the document, and only later since references can be circular.</summary>
    public List<SchemaReference> References { get; } = [];

    /// <summary>The elements that <see cref="References"/> is to have.</summary>
    public List<SyntaxNode> ReferringNodes =>
        Root.Children.FindAll(child => child.Kind is "include" or "import" or "redefine" or "override");

    /// <summary>Some documents and all that they bring in, each once.</summary>
    public static List<SchemaDocument> Closure(IEnumerable<SchemaDocument> documents, bool followsImports = true)
    {
        HashSet<SchemaDocument> seen = [];
        List<SchemaDocument> all = [.. documents.Where(seen.Add)];
        for (int i = 0; i < all.Count; i++)
        {
            foreach (SchemaReference reference in all[i].References)
            {
                if (reference.Document is { } other && (followsImports || reference.Imported is null) && seen.Add(other))
                    all.Add(other);
            }
        }
        return all;
    }
}
