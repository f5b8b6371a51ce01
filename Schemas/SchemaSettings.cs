using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas;

/// <summary>What all the schemas of one host or one compilation have in common.</summary>
internal sealed class SchemaSettings(XsdVersion version, Tolerance tolerance, ILogger? logger)
{
    /// <summary>A document can be a part of several schemas, and each of its warnings is given once.</summary>
    private readonly ConcurrentDictionary<Fault, bool> _logged = [];

    public static SchemaSettings Default { get; } = new(XsdVersion.Version11, Tolerance.Default, null);

    public XsdVersion Version { get; } = version;

    public bool ToleratesFaults { get; } =
        ToleranceTable.For(tolerance, version: 4, principalVersion: 4).HasFlag(Tolerated.FaultySchemas);

    public void Warn(IEnumerable<Fault> warnings)
    {
        foreach (Fault warning in warnings)
        {
            if (logger is not null && _logged.TryAdd(warning, true))
                Log.Warn(logger, warning.Kind, warning.Message, warning.Location);
        }
    }
}
