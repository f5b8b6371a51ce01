using System.Xml.Schema;
using Microsoft.Extensions.Logging;
using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas;

/// <summary>Compiled XSD schemas. A set is immutable, and any number of threads can use it at once.</summary>
public sealed class SchemaSet : SchemaDefinitions
{
    private SchemaSet(SchemaParts parts, SchemaSettings settings, Limits limits) =>
        Schema = new XsdSchema(parts, parts, settings, limits);

    internal XsdSchema Schema { get; }

    internal override Schema Definitions => Schema;

    /// <summary>Reads and compiles schema files, with all that they include and import.</summary>
    /// <param name="paths">The files. What they bring in must lie under their folders.</param>
    /// <exception cref="ProcessingException">A schema cannot be read, or is faulty.</exception>
    public static SchemaSet LoadFiles(params string[] paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Load(paths.Select(path => Source.FromFile(path, SourceFormat.Xml)));
    }

    /// <summary>Reads and compiles schema documents, with all that they include and import.</summary>
    /// <param name="documents">The schema documents.</param>
    /// <param name="resources">What they may bring in. By default it is the files under their own folders.</param>
    /// <param name="cancellationToken">Stops the reading and the compiling.</param>
    /// <exception cref="ProcessingException">A schema cannot be read, or is faulty.</exception>
    public static SchemaSet Load(
        IEnumerable<Source> documents,
        ResourcePolicy? resources = null,
        CancellationToken cancellationToken = default) =>
        Compile(documents, new SchemaOptions { Resources = resources ?? ResourcePolicy.Default }, cancellationToken);

    /// <summary>As <see cref="Load"/>, with a choice of version and tolerance, and a logger for warnings.</summary>
    /// <param name="documents">The schema documents.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellationToken">Stops the reading and the compiling.</param>
    /// <exception cref="ProcessingException">A schema cannot be read, or is faulty.</exception>
    public static SchemaSet Compile(
        IEnumerable<Source> documents, SchemaOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(documents);
        ArgumentNullException.ThrowIfNull(options);
        try
        {
            return RunGuard.Run(options.Resources.Limits, ReadAndCompile, cancellationToken);
        }
        catch (ProcessingException error) when (error.During(ProcessingStage.Compilation))
        {
            throw;
        }

        SchemaSet ReadAndCompile()
        {
            SchemaSet set = Read([.. documents], options);
            set.Schema.Checked();
            return set;
        }
    }

    /// <summary>Takes the schemas of an <see cref="XmlSchemaSet"/>, and compiles it if need be.</summary>
    /// <param name="schemas">The set. Later changes to it have no effect.</param>
    /// <exception cref="XmlSchemaException">A schema is faulty.</exception>
    public static SchemaSet From(XmlSchemaSet schemas)
    {
        ArgumentNullException.ThrowIfNull(schemas);
        if (!schemas.IsCompiled)
            schemas.Compile();
        return schemas.IsCompiled
            ? new SchemaSet(HostSchemas.Read(schemas), SchemaSettings.Default, Limits.Default)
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

    /// <summary>As <see cref="Validate"/>, on a thread of its own and through a stream's asynchronous methods.</summary>
    /// <inheritdoc cref="Validate" path="/param"/>
    /// <inheritdoc cref="Validate" path="/exception"/>
    public Task<XdmValue> ValidateAsync(
        Source document,
        ValidationMode mode = ValidationMode.Strict,
        ResourcePolicy? resources = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(document);
        return document.Validated(Schema, mode).ParseAsync(resources, cancellationToken);
    }

    /// <summary>Reads schema documents, which are not compiled until they are used.</summary>
    internal static SchemaSet Read(Source[] documents, SchemaOptions options)
    {
        var gate = new ResourceGate(options.Resources, [.. documents.Select(document => document.Uri)], null);
        var reader = new SchemaReader(gate, options.Version, ErrorCode.FODC0015, SchemaParts.None, SchemaParts.None);
        return new SchemaSet(
            new SchemaParts([.. documents.Select(reader.Read).Distinct()]),
            new SchemaSettings(options.Version, options.Tolerance, options.Logger),
            gate.Limits);
    }

    /// <summary>Validates XML as it is read, and reports each error as it is found. No tree is built.</summary>
    /// <exception cref="ProcessingException">The document cannot be read, or is not well-formed.</exception>
    internal void FindErrors(
        Source document,
        Action<ProcessingException> report,
        ResourcePolicy? resources = null,
        ILogger? logger = null,
        CancellationToken cancellationToken = default)
    {
        var gate = new ResourceGate(resources ?? ResourcePolicy.Default, [document.Uri], null) { Logger = logger };
        var validation = new Validation(Schema) { Failure = ErrorCode.FODC0014, ChecksEntities = true, Report = report };
        RunGuard.Run(gate.Limits, Parse, cancellationToken);

        void Parse()
        {
            var options = new ReadOptions { SendsPositions = true };
            using var parser = new XmlParser(
                document.Open(ErrorCode.FODC0002), document.Uri, Schema.Validate(validation, null), gate, options);
            parser.Parse();
        }
    }
}
