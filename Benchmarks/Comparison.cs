using Benchmarks.Engines;

namespace Benchmarks;

/// <summary>Runs workloads on this engine and its peers side by side, warm, from bytes to bytes.</summary>
/// <param name="engines">This engine first, and then its peers.</param>
/// <param name="slice">How long an engine runs at a time. The engines take turns, and the best turn of each counts.</param>
internal sealed class Comparison(IEngine[] engines, TimeSpan slice)
{
    private const int Turns = 10;

    /// <summary>Prints a row for each workload, and the geometric mean. False if a result of this engine is wrong.</summary>
    public bool Run(IReadOnlyList<Workload> workloads)
    {
        // The just-in-time compilers see every workload before any is timed.
        foreach (Workload workload in workloads)
            Array.ForEach(engines, engine => Prepare(engine, workload)?.Time(2 * slice));

        Console.WriteLine($"{"microseconds",-24}{string.Concat(engines.Select(engine => $"{engine.Name,22}"))}{"ratio",10}");
        List<double> ratios = [];
        int wrong = 0;
        foreach (Workload workload in workloads)
        {
            Measurement?[] row = Measure(workload);
            Measurement[] peers = [.. row.Skip(1).OfType<Measurement>()];
            bool isWrong = row[0] is null || (!row[0]!.IsRight && (peers.Length == 0 || Array.Exists(peers, peer => peer.IsRight)));
            double? ratio = isWrong || peers.Length == 0 ? null : peers.Min(peer => peer.Seconds) / row[0]!.Seconds;
            wrong += isWrong ? 1 : 0;
            if (ratio is double known)
                ratios.Add(known);
            Console.WriteLine($"{workload.Name,-24}{string.Concat(row.Select(cell => $"{cell?.ToString() ?? "-",22}"))}{ratio,10:F2}");
        }
        Console.WriteLine($"{wrong} of {workloads.Count} results are wrong where a peer's is right. A ! marks a failed assertion.");
        if (ratios.Count > 0)
        {
            Console.WriteLine($"Speed as a multiple of the faster peer's, over {ratios.Count} workloads: "
                + $"geometric mean {Math.Exp(ratios.Average(Math.Log)):F2}, lowest {ratios.Min():F2}");
        }
        return wrong == 0;
    }

    /// <summary>Null if the engine cannot compile or run the workload.</summary>
    private static ITransformation? Prepare(IEngine engine, Workload workload)
    {
        try
        {
            ITransformation? transformation = engine.Prepare(workload);
            transformation?.Result();
            return transformation;
        }
        catch (Exception error)
        {
            Console.Error.WriteLine($"{workload.Name}: {engine.Name} fails: {error.Message}");
            return null;
        }
    }

    private Measurement?[] Measure(Workload workload)
    {
        ITransformation?[] prepared = Array.ConvertAll(engines, engine => Prepare(engine, workload));
        double[] best = Array.ConvertAll(prepared, _ => double.MaxValue);
        for (int turn = 0; turn < Turns; turn++)
        {
            for (int i = 0; i < prepared.Length; i++)
                best[i] = Math.Min(best[i], prepared[i]?.Time(slice) ?? 0);
        }
        return [.. prepared.Zip(best, (transformation, seconds) =>
            transformation is null ? null : new Measurement(seconds, ResultCheck.Holds(workload.Assertion, transformation.Result())))];
    }

    private sealed record Measurement(double Seconds, bool IsRight)
    {
        public override string ToString() => $"{(IsRight ? "" : "! ")}{Seconds * 1e6:N1}";
    }
}
