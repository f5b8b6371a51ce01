using System.Xml;
using System.Xml.Schema;

namespace Xslt.Schemas.Loading;

/// <summary>
/// A schema document that has been read, with those that it brings in. Compiling changes the objects of
/// <c>System.Xml.Schema</c>, so they are made anew from this for each schema that the document is a part of.
/// </summary>
internal sealed class SchemaDocument(Node root, string? uri, SchemaText text)
{
    private static long s_documents;

    /// <summary>Null for an inline schema.</summary>
    public string? Uri { get; } = uri;

    /// <summary>The URI that <c>System.Xml.Schema</c> knows it by.</summary>
    public string Key { get; } = $"urn:schema-document:{Interlocked.Increment(ref s_documents)}";

    public string TargetNamespace { get; } = XmlCharacters.Trim(root.AttributeValue(QName.Of("targetNamespace")) ?? "");

    public SchemaText Text { get; } = text;

    /// <summary>For each of <see cref="SchemaText.References"/>, its document, or null if it needs none.</summary>
    public SchemaDocument?[] Referenced { get; } = new SchemaDocument?[text.References.Count];

    /// <summary>Some documents and all that they bring in, each once.</summary>
    public static List<SchemaDocument> Closure(IEnumerable<SchemaDocument> documents)
    {
        List<SchemaDocument> all = [.. documents.Distinct()];
        HashSet<SchemaDocument> seen = [.. all];
        for (int i = 0; i < all.Count; i++)
            all.AddRange(all[i].Referenced.OfType<SchemaDocument>().Where(seen.Add));
        return all;
    }

    /// <summary>The objects for this document alone.</summary>
    public XmlSchema? Parse(ValidationEventHandler report, ErrorCode failure)
    {
        using var reader =
            XmlReader.Create(new StringReader(Text.Xml), new XmlReaderSettings { CheckCharacters = false }, Key);
        try
        {
            return XmlSchema.Read(reader, report);
        }
        catch (XmlException error)
        {
            // XmlReader lacks the names that the fifth edition of XML added.
            Node faulty = Text.NodeAt(error.LineNumber);
            throw failure.Error($"The schema is faulty: {error.Message}", error, faulty.Location);
        }
    }
}
