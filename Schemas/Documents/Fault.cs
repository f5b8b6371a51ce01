namespace Xslt.Schemas.Documents;

/// <summary>Something wrong with a schema that does not keep it from being used.</summary>
internal sealed record Fault(string Message, Location? Location);
