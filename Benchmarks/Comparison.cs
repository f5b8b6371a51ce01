using Benchmarks.Engines;

namespace Benchmarks;

/// <summary>Runs workloads on this engine and its peers side by side, warm, from bytes to bytes.</summary>
/// <param name="engines">This engine first, and then its peers.</param>
/// <param name="slice">
/// How long an engine runs at a time. The engines take turns, and the best turn of each counts.
/// </param>
internal sealed class Comparison(IEngine[] engines, TimeSpan slice)
{
    private const int Turns = 10;

    /// <summary>An engine that needs this many seconds for one run of a workload gets only two turns at it.</summary>
    private const double LongRun = 2;

    /// <summary>Where to draw the ratios, if anywhere.</summary>
    public string? ChartPath { get; init; }

    /// <summary>
    /// Prints a row for each workload, and the geometric mean. False if a result of this engine is wrong.
    /// </summary>
    public bool Run(IReadOnlyList<Workload> workloads)
    {
        // The just-in-time compilers see every workload before any is timed.
        foreach (Workload workload in workloads)
            Array.ForEach(engines, engine => WarmUp(engine, workload));

        Console.WriteLine(
            $"{"microseconds",-24}{string.Concat(engines.Select(engine => $"{engine.Name,22}"))}{"ratio",10}");
        List<(string Name, double Ratio)> ratios = [];
        int wrong = 0;
        foreach (Workload workload in workloads)
        {
            Measurement?[] row = Measure(workload);
            Measurement[] peers = [.. row.Skip(1).OfType<Measurement>()];
            bool isWrong = row[0] is null
                || (!row[0]!.IsRight && (peers.Length == 0 || Array.Exists(peers, peer => peer.IsRight)));
            double? ratio = isWrong || peers.Length == 0 ? null : peers.Min(peer => peer.Seconds) / row[0]!.Seconds;
            wrong += isWrong ? 1 : 0;
            if (ratio is double known)
                ratios.Add((workload.Name, known));
            string cells = string.Concat(row.Select(cell => $"{cell?.ToString() ?? "-",22}"));
            Console.WriteLine($"{workload.Name,-24}{cells}{ratio,10:F2}");
        }
        Console.WriteLine(
            $"{wrong} of {workloads.Count} results are wrong where a peer's is right. A ! marks a failed assertion.");
        if (ratios.Count > 0)
        {
            Console.WriteLine($"Speed as a multiple of the faster peer's, over {ratios.Count} workloads: "
                + $"geometric mean {Math.Exp(ratios.Average(row => Math.Log(row.Ratio))):F2}, "
                + $"lowest {ratios.Min(row => row.Ratio):F2}");
        }
        if (ChartPath is not null)
            Chart.Save(ChartPath, ratios);
        return wrong == 0;
    }

    /// <summary>A transformation that has run once, or null if the engine cannot compile or run the workload.</summary>
    private static (ITransformation Run, byte[] Result)? Prepare(IEngine engine, Workload workload)
    {
        try
        {
            ITransformation? transformation = engine.Prepare(workload);
            return transformation is null ? null : (transformation, transformation.Result());
        }
        catch (Exception error)
        {
            Console.Error.WriteLine($"{workload.Name}: {engine.Name} fails: {error.Message}");
            return null;
        }
    }

    private void WarmUp(IEngine engine, Workload workload)
    {
        // A run over a large input warms up the engine by itself.
        if (workload.Source is null || new FileInfo(workload.Source).Length < 2_000_000)
            Prepare(engine, workload)?.Run.Time(2 * slice);
    }

    private Measurement?[] Measure(Workload workload)
    {
        (ITransformation Run, byte[] Result)?[] prepared = Array.ConvertAll(engines, engine => Prepare(engine, workload));
        double[] best = Array.ConvertAll(prepared, _ => double.MaxValue);
        for (int turn = 0; turn < Turns; turn++)
        {
            for (int i = 0; i < prepared.Length; i++)
            {
                if (turn < 2 || best[i] < LongRun)
                    best[i] = Math.Min(best[i], prepared[i]?.Run.Time(slice) ?? 0);
            }
        }
        return
        [
            .. prepared.Zip(best, (each, seconds) =>
                each is var (_, result) ? new Measurement(seconds, ResultCheck.Holds(workload.Assertion, result)) : null),
        ];
    }

    private sealed record Measurement(double Seconds, bool IsRight)
    {
        public override string ToString() => $"{(IsRight ? "" : "! ")}{Seconds * 1e6:N1}";
    }
}
