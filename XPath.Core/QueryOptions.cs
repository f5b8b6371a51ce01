using Microsoft.Extensions.Logging;

namespace XPath.Core;

/// <summary>The settings of one evaluation of an <see cref="XPathQuery"/>.</summary>
public sealed class QueryOptions
{
    /// <summary>
    /// The values of variables, by name: <c>local</c> or <c>Q{uri}local</c>. A value is a string, a boolean, a number,
    /// a date or time, a <see cref="Uri"/>, a byte array, an <see cref="XdmValue"/>, a dictionary or other collection
    /// of these, or null for the empty sequence.
    /// </summary>
    public IDictionary<string, object?> Variables { get; } = new Dictionary<string, object?>();

    /// <summary>What the expression may read and write, and its limits.</summary>
    public ResourcePolicy Resources { get; init; } = ResourcePolicy.Default;

    /// <summary>Takes the output of <c>fn:trace</c> and <c>fn:message</c>. Without one it is dropped.</summary>
    public ILogger? Logger { get; init; }
}
