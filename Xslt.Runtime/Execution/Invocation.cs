using Microsoft.Extensions.Logging;
using XPath.Core.Resources;
using XPath.Core.Serialization;
using Xslt.Runtime.Components;
using Xslt.Runtime.Results;

namespace Xslt.Runtime.Execution;

/// <summary>All that a caller decides about one transformation (XSLT 4.0 §2.4), in the engine's own terms.</summary>
internal sealed record Invocation
{
    /// <summary>Read with the stylesheet's whitespace rules. It is the default for the next two.</summary>
    public Source? Source { get; init; }

    /// <summary>In place of a source: the stage of a chain whose result is streamed into this one.</summary>
    public EarlierStage? EarlierStage { get; init; }

    /// <summary>The base URI of the input, wherever that comes from.</summary>
    public string? InputUri => Source?.Uri ?? EarlierStage?.BaseUri;

    /// <summary>How the source is validated.</summary>
    public ValidationMode Validation { get; init; }

    public Item GlobalContextItem { get; init; }

    public Sequence? InitialMatchSelection { get; init; }

    public QName? InitialTemplate { get; init; }

    /// <summary>A mode, <see cref="Components.XsltNames.UnnamedMode"/>, or null for the default mode.</summary>
    public QName? InitialMode { get; init; }

    public QName? InitialFunction { get; init; }

    public Sequence[] FunctionArguments { get; init; } = [];

    public IReadOnlyDictionary<QName, Sequence>? Parameters { get; init; }

    public IReadOnlyDictionary<QName, Sequence>? TemplateParameters { get; init; }

    public IReadOnlyDictionary<QName, Sequence>? TunnelParameters { get; init; }

    /// <summary>Serialization parameters that override the stylesheet's for the principal result.</summary>
    public SerializationParameters? Serialization { get; init; }

    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>For <c>fn:transform</c>: the gate to use in place of one made from <see cref="Resources"/>.</summary>
    public ResourceGate? Gate { get; init; }

    /// <summary>For <c>fn:transform</c>: the run that calls it.</summary>
    public Run? Caller { get; init; }

    public ILogger? Logger { get; init; }

    public bool EnablesAssertions { get; init; }

    /// <summary>Whether messages go to the logger.</summary>
    public bool EnablesMessages { get; init; } = true;

    public bool EnablesTraces { get; init; } = true;

    public Action<XsltMessage>? MessageListener { get; init; }

    public IDictionary<string, object>? ExtensionObjects { get; init; }

    /// <summary>How much of a streamed document is read at a time. Tests make it small.</summary>
    public int WindowSize { get; init; } = XPath.Core.Reading.WindowReader.DefaultSize;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public TimeZoneInfo? TimeZone { get; init; }
}

/// <summary>A stage of a chain that is yet to be run.</summary>
/// <param name="BaseUri">That of its result.</param>
/// <param name="Run">Runs it, given what opens the target for its principal result.</param>
internal sealed record EarlierStage(string? BaseUri, Action<Func<OutputDefinition, ResultTarget>> Run);
