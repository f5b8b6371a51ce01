using Microsoft.Extensions.Logging;
using XPath.Core.Reading.Validating;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas;

/// <summary>The schemas of one compilation, which can import by namespace those that the host has supplied.</summary>
internal sealed class SchemaProcessor(SchemaSet? supplied, XsdVersion version, Tolerance tolerance, ILogger? logger)
    : ISchemaProcessor
{
    private readonly SchemaSettings _settings = new(version, tolerance, logger);

    public Schema Empty =>
        field ??= new XsdSchema(SchemaParts.None, supplied?.Schema.Parts ?? SchemaParts.None, _settings, Limits.Default);

    public Schema OfFunctions => XsdSchema.OfFunctions;

    public Schema ForInput(Schema? imported, Limits limits)
    {
        if (imported is not null || supplied is null)
            return ((XsdSchema?)imported)?.WithSupplied(limits) ?? Empty;
        _settings.Warn(supplied.Schema.Components.Warnings);
        return supplied.Schema;
    }
}
