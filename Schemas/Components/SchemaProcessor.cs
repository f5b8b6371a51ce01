using XPath.Core.Reading.Validating;
using Xslt.Schemas.Loading;

namespace Xslt.Schemas.Components;

/// <summary>The schemas of one compilation, which can import by namespace those that the host has supplied.</summary>
internal sealed class SchemaProcessor(SchemaSet? supplied) : ISchemaProcessor
{
    public Schema Empty { get; } =
        supplied is null ? XsdSchema.Empty : new XsdSchema(SchemaParts.None, supplied.Schema.Parts, Limits.Default);

    public Schema OfFunctions => XsdSchema.OfFunctions;

    public Schema ForInput(Schema? imported, Limits limits) =>
        imported is null ? supplied?.Schema ?? Empty : ((XsdSchema)imported).WithSupplied(limits);
}
