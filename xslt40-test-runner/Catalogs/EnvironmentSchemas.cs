using XPath.Core.Diagnostics;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using Xslt.Schemas;

namespace TestRunner.Catalogs;

/// <summary>The schemas of an environment, and the validation of its sources, in either catalog format.</summary>
internal sealed class EnvironmentSchemas(XElement? environment)
{
    public static readonly SchemaOptions Options =
        new() { Resources = ResourcePolicy.LocalFiles, Tolerance = Tolerance.Strict };

    private readonly XElement[] _parts = [.. environment?.Children("schema") ?? []];

    /// <summary>
    /// Null if there are none. They need not fit together, as they are compiled only as they are imported.
    /// </summary>
    public SchemaSet? All => field ??= Read(_parts);

    /// <summary>All of them as one schema, for the expressions of the catalog. Null if there are none.</summary>
    public Schema? Imported => field ??= _parts is [] ? null : Processor.Empty.With(
        Namespaces.Select(uri => new SchemaImport(uri, null)),
        new ResourceGate(ResourcePolicy.LocalFiles, [], null),
        ErrorCode.FODC0015);

    private SchemaProcessor Processor => new(All, Options.Version, Options.Tolerance, null);

    private IEnumerable<string> Namespaces => _parts.Select(part => part.Optional("uri")).OfType<string>()
        .Union(All?.Schema.Parts.Documents.Select(document => document.TargetNamespace) ?? []);

    /// <summary>A source, validated if it says so or, saying nothing, is the one that a schema is there for.</summary>
    public Source Validate(Source source, XElement part)
    {
        XElement[] forSources = Array.FindAll(_parts, schema => schema.Optional("role") == "source-reference");
        string? implied = forSources.Length > 0 && part.Optional("role") == "." ? "lax" : null;
        if ((part.Optional("validation") ?? implied) is not (("strict" or "lax") and var mode))
            return source;
        SchemaSet schemas = (forSources.Length > 0 ? Read(forSources) : All)
            ?? throw new InvalidDataException("A source is to be validated, but the environment has no schema.");
        return source.Validated(schemas.Schema, mode == "lax" ? ValidationMode.Lax : ValidationMode.Strict);
    }

    /// <summary>A case that needs a missing file fails when it finds no such schema.</summary>
    private static SchemaSet? Read(XElement[] parts)
    {
        Source[] documents =
        [
            .. parts.Where(part => part.Optional("file") is not null && part.Optional("role") != "secondary")
                .Select(part => part.PathOf("file"))
                .Where(File.Exists)
                .Select(path => Source.FromFile(path, SourceFormat.Xml)),
        ];
        return documents.Length == 0 ? null : SchemaSet.Read(documents, Options);
    }
}
