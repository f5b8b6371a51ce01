using System.Diagnostics;
using XPath.Core;
using Xslt.Runtime;

namespace Benchmarks.Bounds;

/// <summary>What a probe has measured, and whether that is within its bound.</summary>
internal sealed record Finding(string Figures, bool Holds);

/// <summary>One bound, and a way to measure it. Each runs in a process of its own.</summary>
internal sealed record Probe(string Name, Func<Finding> Measure)
{
    private const double LongestRefusal = 2;
    private const long LargestRefusal = 500;
    private const double LargestRatio = 25;
    private const double LongestLatency = 100;
    private const int Transformations = 100_000;

    private static long PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 >> 20;

    /// <summary>A job must be refused soon and cheaply, naming the setting that would let it through.</summary>
    public static Probe Refusal(string name, string setting, Func<Job> make) => new($"refuse-{name}", () =>
    {
        Job job = make();
        string message = "";
        double seconds = Seconds(() =>
        {
            try
            {
                job.Run();
            }
            catch (ProcessingException error)
            {
                message = error.Message;
            }
        });
        bool isNamed = message.Contains($"--limit {setting}=", StringComparison.Ordinal);
        return new(
            $"{seconds,6:F2} s {PeakMegabytes,5} MB  {(isNamed ? setting : message)}",
            isNamed && seconds <= LongestRefusal && PeakMegabytes <= LargestRefusal);
    });

    /// <summary>Ten times the input must take about ten times as long, and not a hundred.</summary>
    public static Probe Growth(string name, int size, Func<int, Job> make) => new($"grow-{name}", () =>
    {
        (Job tenth, Job whole) = (make(size / 10), make(size));
        double[] best = Turns.Best(3, () => Seconds(() => whole.Run()), () => Seconds(() => tenth.Run()));
        (double large, double small) = (best[0], best[1]);
        return new(
            $"{large,6:F2} s {PeakMegabytes,5} MB  {large / small:F1} times a tenth", large / small <= LargestRatio);
    });

    /// <summary>A job that is cancelled must end at once, however far it has come.</summary>
    public static Probe Latency(string name, Func<Job> make) => new($"cancel-{name}", () =>
    {
        Job job = make();
        Job.Evaluating("1").Run();
        double worst = ((int[])[400, 250, 100]).Max(delay => MillisecondsToStop(job, delay));
        return new($"{worst,6:F0} ms", worst <= LongestLatency);
    });

    /// <summary>What stays in memory must not grow with the runs, each of which has its number in its input.</summary>
    public static Probe Retention(string name, Job job) => new($"retain-{name}", () =>
    {
        Stylesheet stylesheet = job.Compile();
        double[] megabytes = new double[Transformations / 500];
        for (int i = 0; i < Transformations; i++)
        {
            stylesheet.TransformToString(Source.FromString(job.Input.Replace("#", $"{i}", StringComparison.Ordinal)));
            if (i % 500 == 499)
                megabytes[i / 500] = GC.GetTotalMemory(forceFullCollection: true) / 1048576.0;
        }

        // Caches fill and start again, so it is the peaks that must agree.
        (double first, double second) = (megabytes[..100].Max(), megabytes[100..].Max());
        return new($"{first,6:F1} MB in the first half, {second:F1} MB in the second", second <= first + 1);
    });

    private static double Seconds(Action work)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double MillisecondsToStop(Job job, int delay)
    {
        using var cancellation = new CancellationTokenSource();
        long cancelled = 0;
        var timer = new Thread(() =>
        {
            Thread.Sleep(delay);
            cancelled = Stopwatch.GetTimestamp();
            cancellation.Cancel();
        });
        GC.Collect();
        timer.Start();
        try
        {
            job.Run(cancellation.Token);
            return double.PositiveInfinity;
        }
        catch (OperationCanceledException)
        {
            return Stopwatch.GetElapsedTime(cancelled).TotalMilliseconds;
        }
        finally
        {
            timer.Join();
        }
    }
}
