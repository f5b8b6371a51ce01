using System.Xml.Schema;
using XPath.Core.Resources;
using Xslt.Schemas.Components;
using Xslt.Schemas.Loading;

namespace Xslt.Schemas;

/// <summary>Compiled XSD 1.0 schemas. A set is immutable, and any number of threads can use it at once.</summary>
public sealed class SchemaSet
{
    private SchemaSet(SchemaParts parts, Limits limits) => Schema = new XsdSchema(parts, parts, limits);

    internal XsdSchema Schema { get; }

    /// <summary>Reads and compiles schema files, with all that they include and import.</summary>
    /// <param name="paths">The files. What they bring in must lie under their folders.</param>
    /// <exception cref="ProcessingException">A schema cannot be read, is faulty or needs XSD 1.1.</exception>
    public static SchemaSet LoadFiles(params string[] paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Load(paths.Select(path => Source.FromFile(path, SourceFormat.Xml)));
    }

    /// <summary>Reads and compiles schema documents, with all that they include and import.</summary>
    /// <param name="documents">The schema documents.</param>
    /// <param name="resources">What they may bring in. By default it is the files under their own folders.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ProcessingException">A schema cannot be read, is faulty or needs XSD 1.1.</exception>
    public static SchemaSet Load(
        IEnumerable<Source> documents, ResourcePolicy? resources = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(documents);
        resources ??= ResourcePolicy.Default;
        try
        {
            return RunGuard.Run(resources.Limits, ReadAndCompile, cancellationToken);
        }
        catch (ProcessingException error) when (error.During(ProcessingStage.Compilation))
        {
            throw;
        }

        SchemaSet ReadAndCompile()
        {
            SchemaSet set = Read([.. documents], resources);
            set.Schema.Checked();
            return set;
        }
    }

    /// <summary>Takes the schemas of an <see cref="XmlSchemaSet"/>, and compiles it if need be.</summary>
    /// <param name="schemas">The set, which must not change afterwards.</param>
    /// <exception cref="XmlSchemaException">A schema is faulty.</exception>
    public static SchemaSet From(XmlSchemaSet schemas)
    {
        ArgumentNullException.ThrowIfNull(schemas);
        if (!schemas.IsCompiled)
            schemas.Compile();
        return schemas.IsCompiled
            ? new SchemaSet(new SchemaParts([], schemas), Limits.Default)
            : throw new XmlSchemaException("The schemas have errors, which went to their ValidationEventHandler.");
    }

    /// <summary>Reads and validates an XML document.</summary>
    /// <param name="document">The document.</param>
    /// <param name="mode">How it is validated.</param>
    /// <param name="resources">Which entities and includes the document may read, and the limits.</param>
    /// <param name="cancellationToken">Stops the reading and the validation.</param>
    /// <returns>The document node, with type annotations and default values.</returns>
    /// <exception cref="ValidationException">The document is not valid.</exception>
    /// <exception cref="ProcessingException">The document cannot be read.</exception>
    public XdmValue Validate(
        Source document,
        ValidationMode mode = ValidationMode.Strict,
        ResourcePolicy? resources = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(document);
        return document.Validated(Schema, mode).Parse(resources, cancellationToken);
    }

    /// <summary>Reads schema documents, which are not compiled until they are used.</summary>
    internal static SchemaSet Read(Source[] documents, ResourcePolicy resources)
    {
        var gate = new ResourceGate(resources, [.. documents.Select(document => document.Uri)], null);
        var reader = new SchemaReader(gate, ErrorCode.FODC0015, [], SchemaParts.None);
        return new SchemaSet(new SchemaParts([.. documents.Select(reader.Read).Distinct()]), gate.Limits);
    }
}
