using Microsoft.Extensions.Logging;
using XPath.Core.Interop;
using XPath.Core.Serialization;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime;

/// <summary>
/// The settings of a transformation. A name is written as <c>local</c>, as <c>Q{uri}local</c>, or with a prefix that
/// the stylesheet's outermost element declares. Transformations can share one instance while nothing changes it.
/// </summary>
public sealed class TransformOptions
{
    private Dictionary<string, object?>? _templateParameters;
    private Dictionary<string, object?>? _tunnelParameters;
    private Dictionary<string, object>? _extensionObjects;

    /// <summary>The values of stylesheet parameters, by name: any that <see cref="XdmValue.From"/> takes.</summary>
    public IDictionary<string, object?> Parameters { get; } = new Dictionary<string, object?>();

    /// <summary>
    /// The named template to start with. Without a source the default is <c>xsl:initial-template</c>.
    /// </summary>
    public string? InitialTemplate { get; init; }

    /// <summary>
    /// The mode to apply to the source, or <c>#unnamed</c>. The default is the stylesheet's default mode.
    /// </summary>
    public string? InitialMode { get; init; }

    /// <summary>The parameters of the initial template, or of the first rules of the initial mode.</summary>
    public IDictionary<string, object?> TemplateParameters => _templateParameters ??= [];

    /// <summary>Likewise, but tunnelled to every template that is reached.</summary>
    public IDictionary<string, object?> TunnelParameters => _tunnelParameters ??= [];

    /// <summary>The public function to start with, which gets the <see cref="FunctionArguments"/>.</summary>
    public string? InitialFunction { get; init; }

    /// <summary>
    /// The arguments of the <see cref="InitialFunction"/>: any that <see cref="XdmValue.From"/> takes.
    /// </summary>
    public IList<object?> FunctionArguments { get; } = [];

    /// <summary>
    /// Serialization parameters for the principal result, which override the stylesheet's. They are written as the
    /// attributes of <c>xsl:output</c> are: <c>["indent"] = "yes"</c>.
    /// </summary>
    public IDictionary<string, string> Serialization { get; } = new Dictionary<string, string>();

    /// <summary>
    /// Is asked where each <c>xsl:result-document</c> goes. It gets the <c>href</c>, resolved against the destination's
    /// base URI if there is one. Null from it leaves the result to go to a file, as <see cref="Resources"/> allows.
    /// </summary>
    public Func<string, Destination?>? ResultDocuments { get; init; }

    /// <summary>What the stylesheet may read and write, and its limits.</summary>
    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>Takes messages, traces and warnings. Without one they are dropped.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Takes each <c>xsl:message</c> as a value. The logger gets its text all the same.</summary>
    public Action<XsltMessage>? OnMessage { get; init; }

    /// <summary>
    /// This run's own objects, by namespace, for the functions from <see cref="ExtensionFunctions.AddType"/> or in
    /// place of the objects that the stylesheet was compiled with.
    /// </summary>
    public IDictionary<string, object> ExtensionObjects => _extensionObjects ??= [];

    /// <summary>
    /// How the source is validated, against the schemas that the stylesheet imports or was compiled with. An invalid
    /// one raises a <see cref="ValidationException"/>.
    /// </summary>
    public ValidationMode Validation { get; init; }

    /// <summary>Whether <c>xsl:assert</c> instructions are checked. By default they are passed over.</summary>
    public bool EnableAssertions { get; init; }

    /// <summary>Gives <c>current-dateTime()</c>. The default is the system's clock.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Gives the implicit timezone. The default is the local zone of the <see cref="Clock"/>.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>The settings for a stage of a chain.</summary>
    internal Invocation ToInvocation(
        Source? source, EarlierStage? earlier, NamespaceScope namespaces, bool isFirst, bool isLast)
    {
        var invocation = new Invocation
        {
            Source = source,
            EarlierStage = earlier,
            Parameters = HostValues.ToVariables(Parameters, namespaces),
            TemplateParameters = isFirst ? ToVariables(_templateParameters) : null,
            TunnelParameters = isFirst ? ToVariables(_tunnelParameters) : null,
            MessageListener = OnMessage,
            ExtensionObjects = _extensionObjects,
            Serialization = isLast ? ToSerialization(namespaces) : null,
            Validation = isFirst ? Validation : ValidationMode.None,
            Resources = Resources,
            Logger = Logger,
            EnablesAssertions = EnableAssertions,
            Clock = Clock,
            TimeZone = TimeZone,
        };
        return isFirst && (InitialTemplate ?? InitialMode ?? InitialFunction) is not null
            ? WithEntryPoint(invocation, namespaces)
            : invocation;

        Dictionary<QName, Sequence>? ToVariables(Dictionary<string, object?>? values) =>
            values is null ? null : HostValues.ToVariables(values, namespaces);
    }

    /// <summary>Null if there are none.</summary>
    internal SerializationParameters? ToSerialization(NamespaceScope namespaces)
    {
        SerializationParameters? parameters = null;
        foreach ((string name, string value) in Serialization)
            parameters = (parameters ?? SerializationParameters.Default).With(name, value, namespaces);
        return parameters;
    }

    private Invocation WithEntryPoint(Invocation invocation, NamespaceScope namespaces)
    {
        if (new[] { InitialTemplate, InitialMode, InitialFunction }.Count(name => name is not null) > 1)
            throw new ArgumentException("Give only one of an initial template, mode and function.");
        return invocation with
        {
            InitialTemplate = InitialTemplate is null ? null : HostValues.ToName(InitialTemplate, namespaces),
            InitialMode = InitialMode switch
            {
                null or "#default" => null,
                "#unnamed" => XsltNames.UnnamedMode,
                _ => HostValues.ToName(InitialMode, namespaces),
            },
            InitialFunction = InitialFunction is null ? null : HostValues.ToName(InitialFunction, namespaces),
            FunctionArguments = [.. FunctionArguments.Select(HostValues.ToSequence)],
        };
    }
}
