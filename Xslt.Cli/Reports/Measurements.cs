using System.Diagnostics;
using System.Globalization;
using Humanizer;
using Xslt.Runtime.Inspection;

namespace Xslt.Cli.Reports;

/// <summary>Words how far a run has come and what it took.</summary>
internal static class Measurements
{
    private const int BarWidth = 30;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string Progress(int finished, int all) =>
        $"[{new string('#', (int)((long)BarWidth * finished / all)),-BarWidth}] {100L * finished / all}% of {all}";

    public static string Summary(int all, int failed, TimeSpan elapsed) =>
        $"{all - failed} of {all} {(all == 1 ? "input" : "inputs")} done{(failed > 0 ? $", {failed} failed," : "")} "
        + $"in {Duration(elapsed)}";

    public static string Timing(TimeSpan compiling, TimeSpan running)
    {
        using var process = Process.GetCurrentProcess();
        string memory = process.PeakWorkingSet64.Bytes().Humanize("0.#", Invariant);
        return $"Compiled in {Duration(compiling)}, transformed in {Duration(running)}, peak memory {memory}";
    }

    public static string Profile(Profiler profiler) => string.Join('\n', profiler.Entries
        .Select(entry => string.Create(
            Invariant,
            $"{Milliseconds(entry.OwnTicks),10:F2} {Milliseconds(entry.TotalTicks),10:F2} {entry.Calls,10}  ")
            + Explanation.TitleOf(entry.Component))
        .Prepend($"{"own ms",10} {"total ms",10} {"calls",10}"));

    private static double Milliseconds(long ticks) => Stopwatch.GetElapsedTime(0, ticks).TotalMilliseconds;

    private static string Duration(TimeSpan span) => span.TotalSeconds switch
    {
        < 1 => string.Create(Invariant, $"{span.TotalMilliseconds:F1} ms"),
        < 60 => string.Create(Invariant, $"{span.TotalSeconds:F2} s"),
        _ => span.Humanize(precision: 2, Invariant),
    };
}
