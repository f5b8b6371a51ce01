using Microsoft.Extensions.Logging;

namespace XPath.Core;

/// <summary>The settings of one evaluation of an <see cref="XPathQuery"/>.</summary>
public sealed class QueryOptions
{
    /// <summary>
    /// The values of variables, by name: <c>local</c> or <c>Q{uri}local</c>. A value is any that
    /// <see cref="XdmValue.From"/> takes.
    /// </summary>
    public IDictionary<string, object?> Variables { get; } = new Dictionary<string, object?>();

    /// <summary>
    /// This evaluation's own objects, by namespace, for the functions of <see cref="ExtensionFunctions.AddType"/>.
    /// </summary>
    public IDictionary<string, object> ExtensionObjects { get; } = new Dictionary<string, object>();

    /// <summary>What the expression may read and write, and its limits.</summary>
    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>Takes the output of <c>fn:trace</c> and <c>fn:message</c>. Without one it is dropped.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Gives <c>current-dateTime()</c>. The default is the system's clock.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Gives the implicit timezone. The default is the local zone of the <see cref="Clock"/>.</summary>
    public TimeZoneInfo? TimeZone { get; init; }
}
