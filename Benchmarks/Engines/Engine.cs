using System.Diagnostics;

namespace Benchmarks.Engines;

/// <summary>A compiled stylesheet and its source, whose bytes are in memory.</summary>
internal interface ITransformation
{
    /// <summary>Runs once, and returns the serialized result.</summary>
    byte[] Result();

    /// <summary>Runs again and again for about this long, and returns the mean seconds of one run.</summary>
    double Time(TimeSpan duration);
}

/// <summary>An XSLT processor under test.</summary>
internal interface IEngine
{
    string Name { get; }

    /// <summary>Compiles a workload. Null if the engine does not have its version of XSLT.</summary>
    ITransformation? Prepare(Workload workload);
}

/// <summary>
/// A transformation in this process, which parses the source, transforms it and serializes at every run.
/// </summary>
internal sealed class LocalTransformation(Action<Stream> run) : ITransformation
{
    public byte[] Result()
    {
        using var output = new MemoryStream();
        run(output);
        return output.ToArray();
    }

    public double Time(TimeSpan duration)
    {
        using var output = new MemoryStream();
        long start = Stopwatch.GetTimestamp(), runs = 0;
        do
        {
            output.SetLength(0);
            run(output);
            runs++;
        }
        while (Stopwatch.GetElapsedTime(start) < duration);
        return Stopwatch.GetElapsedTime(start).TotalSeconds / runs;
    }
}
