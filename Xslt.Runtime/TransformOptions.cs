using Microsoft.Extensions.Logging;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime;

/// <summary>
/// The settings of one transformation. A name is written as <c>local</c>, as <c>Q{uri}local</c>, or with a prefix that
/// the stylesheet's outermost element declares.
/// </summary>
public sealed class TransformOptions
{
    /// <summary>
    /// The values of stylesheet parameters, by name. A value is a string, a boolean, a number, a date or time, a
    /// <see cref="Uri"/>, a byte array, an <see cref="XdmValue"/>, a dictionary or other collection of these, or null
    /// for the empty sequence.
    /// </summary>
    public IDictionary<string, object?> Parameters { get; } = new Dictionary<string, object?>();

    /// <summary>The named template to start with. Without a source the default is <c>xsl:initial-template</c>.</summary>
    public string? InitialTemplate { get; init; }

    /// <summary>The mode to apply to the source, or <c>#unnamed</c>. The default is the stylesheet's default mode.</summary>
    public string? InitialMode { get; init; }

    /// <summary>What the stylesheet may read and write, and its limits.</summary>
    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>Takes messages, traces and warnings. Without one they are dropped.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Whether <c>xsl:assert</c> instructions are checked. By default they are passed over.</summary>
    public bool EnableAssertions { get; init; }

    internal Invocation ToInvocation(Source? source, NamespaceScope namespaces, CancellationToken cancellation) => new()
    {
        Source = source,
        Parameters = HostValues.ToVariables(Parameters, namespaces),
        InitialTemplate = InitialTemplate is null ? null : HostValues.ToName(InitialTemplate, namespaces),
        InitialMode = InitialMode switch
        {
            null or "#default" => null,
            "#unnamed" => XsltNames.UnnamedMode,
            _ => HostValues.ToName(InitialMode, namespaces),
        },
        Resources = Resources,
        Logger = Logger,
        EnablesAssertions = EnableAssertions,
        Cancellation = cancellation,
    };
}
