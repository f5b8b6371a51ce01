using System.Collections.Concurrent;
using Xslt.Runtime.Inspection;

namespace Xslt.Runtime;

/// <summary>
/// Counts how often each instruction and branch runs, in all the stylesheets that are compiled with it and over all
/// their transformations, on any number of threads.
/// </summary>
public sealed class Coverage
{
    private readonly ConcurrentDictionary<CodePoint, HitCounter> _counters = [];

    /// <summary>Writes the counts so far as Cobertura XML. The stream is left open.</summary>
    public void WriteCobertura(Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        Cobertura.Write([.. _counters.Values], output);
    }

    /// <summary>Code that is compiled twice, as a module that two stylesheets import, has one counter.</summary>
    internal HitCounter CounterAt(CodePoint point, string declaration) =>
        _counters.GetOrAdd(point, new HitCounter(point, declaration));
}
