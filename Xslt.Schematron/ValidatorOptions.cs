using Microsoft.Extensions.Logging;
using Xslt.Schemas;

namespace Xslt.Schematron;

/// <summary>The settings of a <see cref="DocumentValidator"/>.</summary>
public sealed class ValidatorOptions
{
    /// <summary>The XSD schemas that a document is checked against before the rules.</summary>
    public SchemaSet? Schemas { get; init; }

    /// <summary>
    /// The phase whose patterns are checked, or <c>#ALL</c>. The default is <c>defaultPhase</c>, or else all patterns.
    /// </summary>
    public string? Phase { get; init; }

    /// <summary>How closely the rules are held to the specifications.</summary>
    public Tolerance Tolerance { get; init; }

    /// <summary>What the rules and the documents may read, and the limits.</summary>
    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>Takes the warnings about the rules, and their messages. Findings do not go here.</summary>
    public ILogger? Logger { get; init; }
}
