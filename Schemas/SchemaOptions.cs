using Microsoft.Extensions.Logging;

namespace Xslt.Schemas;

/// <summary>The settings of <see cref="SchemaSet.Compile"/>.</summary>
public sealed class SchemaOptions
{
    /// <summary>
    /// What the schemas may bring in, and the limits. By default it is the files under their own folders.
    /// </summary>
    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>The version of XSD that the schemas are read as.</summary>
    public XsdVersion Version { get; init; }

    /// <summary>Whether a fault that other processors let pass is a warning or, if strict, an error.</summary>
    public Tolerance Tolerance { get; init; }

    /// <summary>
    /// Takes warnings. Without one they are left to the compilation of a stylesheet that uses the set.
    /// </summary>
    public ILogger? Logger { get; init; }
}
