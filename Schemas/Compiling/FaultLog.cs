using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>Decides what becomes of the faults that are found in a schema.</summary>
/// <param name="failure">The code of every error.</param>
/// <param name="isStrict">Whether no fault is tolerated.</param>
internal sealed class FaultLog(ErrorCode failure, bool isStrict)
{
    public List<Fault> Warnings { get; } = [];

    public ProcessingException Error(string message, Location? location) => failure.Error(message, location);

    /// <summary>A fault that <c>System.Xml.Schema</c> lets pass, so that schemas in use have it.</summary>
    public void Tolerate(string message, Location? location) =>
        Warn(isStrict ? throw Error(message, location) : $"The schema is faulty: {message}", location);

    /// <summary>Compiles a part that nothing uses, in which any fault is tolerated.</summary>
    public void CompileUnused(Action compile)
    {
        try
        {
            compile();
        }
        catch (ProcessingException error) when (!isStrict && error.Is(failure))
        {
            Tolerate(error.Description, error.Location);
        }
    }

    /// <summary>Something that is no fault, but that the author may not expect.</summary>
    public void Warn(string message, Location? location, Warning kind = Warning.FaultySchema) =>
        Warnings.Add(new Fault(message, location) { Kind = kind });
}
