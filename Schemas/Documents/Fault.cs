namespace Xslt.Schemas.Documents;

/// <summary>Something wrong with a schema that does not keep it from being used.</summary>
internal sealed record Fault(string Message, Location? Location)
{
    /// <summary>Which warning it is, if it is tolerated.</summary>
    public Warning Kind { get; init; } = Warning.FaultySchema;
}
