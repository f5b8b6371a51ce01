using System.Xml.Schema;

namespace Xslt.Schemas.Documents;

/// <summary>Makes schema documents of the objects in an <see cref="XmlSchemaSet"/>, read or built in code.</summary>
internal sealed class HostSchemas
{
    private readonly Dictionary<XmlSchema, SchemaDocument> _documents = [];
    private readonly List<XmlSchema> _roots = [];

    public static SchemaParts Read(XmlSchemaSet set)
    {
        var reader = new HostSchemas();
        reader._roots.AddRange(set.Schemas().Cast<XmlSchema>());
        List<SchemaDocument> documents = [];
        for (int i = 0; i < reader._roots.Count; i++)
        {
            // The set has its own schema for the prefix xml, which lacks xml:id.
            if (reader._roots[i] is not { TargetNamespace: Namespaces.Xml, SourceUri: null or "" })
                documents.Add(reader.Read(reader._roots[i]));
        }
        return new SchemaParts([.. documents.Distinct()]);
    }

    /// <summary>A set reads a file again for each of its schemas that includes it.</summary>
    private static bool AreSame(XmlSchema one, XmlSchema other) => one == other
        || (one.SourceUri is [_, ..] && one.SourceUri == other.SourceUri && one.TargetNamespace == other.TargetNamespace
            && (one.LineNumber, one.LinePosition, one.Items.Count)
                == (other.LineNumber, other.LinePosition, other.Items.Count)
            && one.Items.Cast<XmlSchemaObject>().Select(NameOf).SequenceEqual(
                other.Items.Cast<XmlSchemaObject>().Select(NameOf)));

    private static string? NameOf(XmlSchemaObject item) =>
        (item as XmlSchemaElement)?.Name ?? (item as XmlSchemaType)?.Name ?? (item as XmlSchemaAttribute)?.Name;

    private SchemaDocument Read(XmlSchema schema)
    {
        StackGuard.Check();
        if (_documents.Keys.FirstOrDefault(known => AreSame(known, schema)) is { } same)
            return _documents[same];
        Node root = HostSchemaWriter.Write(schema);
        var document = new SchemaDocument(root, null, XsdVersion.Version11, ErrorCode.FODC0015) { IsFromHost = true };
        _documents.Add(schema, document);
        foreach ((SyntaxNode node, XmlSchemaExternal external) in
            document.ReferringNodes.Zip(schema.Includes.Cast<XmlSchemaExternal>()))
        {
            // An import is met by its namespace, for which the set may have several schemas.
            if (external is XmlSchemaImport { Schema: { } imported } && !_roots.Contains(imported))
                _roots.Add(imported);
            bool isIncluded = external is not XmlSchemaImport && external.Schema is not null;
            document.References.Add(new SchemaReference(node, isIncluded ? Read(external.Schema!) : null));
        }
        return document;
    }
}
