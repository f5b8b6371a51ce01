using Microsoft.Extensions.Logging;
using XPath.Core.Model.Atomic;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Text.Dates;

namespace XPath.Core.Evaluation;

/// <summary>
/// One evaluation of a query or stylesheet: all that changes while it runs, and its view of the world.
/// </summary>
internal class Run(ResourceGate resources)
{
    private DateTimeOffset? _now;
    private Dictionary<object, object>? _state;

    public ResourceGate Resources { get; } = resources;

    public Limits Limits { get; } = resources.Limits;

    public DocumentPool Documents => field ??= new DocumentPool(Resources);

    /// <summary>Takes traces and messages. Without one they are dropped.</summary>
    public ILogger? Logger { get; init; }

    public bool EnablesTraces { get; init; } = true;

    /// <summary>The run that started this one, and whose current date and time it shares.</summary>
    public Run? Caller { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Null for the local zone of the clock.</summary>
    public TimeZoneInfo? Zone { get; init; }

    public string DefaultLanguage { get; init; } = "en";

    /// <summary>
    /// Counts what the run has done that can be seen from outside, such as messages and calls of the host's code.
    /// </summary>
    public long Effects { get; set; }

    /// <summary>The current date and time, which stay the same for the whole run.</summary>
    public XsDateTime Now => field ??= XsDateTime.From(LocalNow);

    /// <summary>
    /// The implicit timezone, in minutes. Finding it loads the host's zone data, so ask only when needed.
    /// </summary>
    public int Timezone => (int)LocalNow.Offset.TotalMinutes;

    private DateTimeOffset LocalNow => _now ??= Caller?.LocalNow
        ?? (Zone is null
            ? LocalTime.Now(Clock, warning => Resources.Warn(Warning.UnknownTimezone, warning, null))
            : TimeZoneInfo.ConvertTime(Clock.GetUtcNow(), Zone));

    /// <summary>The extension objects that the host has given to this run alone, by namespace.</summary>
    public virtual IDictionary<string, object>? ExtensionObjects { get; init; }

    public object? ExtensionObject(string uri) =>
        ExtensionObjects?.TryGetValue(uri, out object? own) == true ? own : Caller?.ExtensionObject(uri);

    /// <summary>The implicit timezone if an operation on this item could depend on it, and otherwise 0.</summary>
    public int TimezoneFor(Item item) => item.Kind == ItemKind.DateTime ? Timezone : 0;

    /// <summary>
    /// How documents are read for code in a static context. In XSLT that decides which whitespace goes.
    /// </summary>
    public virtual ReadOptions ReadOptionsFor(Syntax.StaticContext context) => ReadOptions.Default;

    /// <summary>
    /// Reads the caller's input, if there is one. <c>fn:doc</c> then gives the same document for its URI.
    /// </summary>
    public Sequence? ReadSource(Source? source, ReadOptions options)
    {
        try
        {
            Sequence? value = source?.Read(Resources, options);
            if (source?.Uri is not null
                && value?.Only is { IsNode: true, AsNode.Kind: Trees.NodeKind.Document } document)
                Documents.Add(document.AsNode, source.IsValue ? ReadOptions.Default : options);
            return value;
        }
        catch (ProcessingException error) when (error.During(ProcessingStage.Input))
        {
            throw;
        }
    }

    /// <summary>What an evaluator or a component keeps for this run. It is made when first asked for.</summary>
    public T StateOf<T>(object owner)
        where T : class, new() => Find<T>(_state ??= new(ReferenceEqualityComparer.Instance), owner);

    protected static T Find<T>(Dictionary<object, object> states, object owner)
        where T : class, new()
    {
        if (!states.TryGetValue(owner, out object? state))
            states[owner] = state = new T();
        return (T)state;
    }
}
