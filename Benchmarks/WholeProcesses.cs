using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Benchmarks.Engines;
using Benchmarks.Inputs;

namespace Benchmarks;

/// <summary>Measures the installed tool from start to exit, beside its peers. Peak memory is read by GNU time.</summary>
internal sealed class WholeProcesses(string tool, string saxon, EverydayWork work)
{
    private const int Megabyte = 1_000_000;
    private const int DisableHugePages = 41;

    private readonly string _output = work.Write("output", []);

    /// <summary>Prints the best time of each command. False if a result of the tool is wrong.</summary>
    public bool Run()
    {
        Console.WriteLine($"{"milliseconds",-24}{"xslt40",12}{"Saxon-HE",12}{"xsltproc",12}");
        bool isRight = TimeAll();
        MeasureMemory(work.Identity(100 * Megabyte));
        TimeBatch();
        foreach (Workload workload in work.All(divisor: 10))
        {
            if (workload.Name is "grouping" or "recursion" or "docbook")
                TimeWarm(workload);
        }

        if (OperatingSystem.IsLinux() && SetProcessOption(DisableHugePages, 1, 0, 0, 0) == 0)
        {
            Console.WriteLine("Without huge pages:");
            isRight &= TimeAll();
        }

        return isRight;
    }

    /// <summary>The children of a process inherit its options.</summary>
    [DllImport("libc", EntryPoint = "prctl")]
    private static extern int SetProcessOption(int option, nuint value, nuint third, nuint fourth, nuint fifth);

    private static string Start(params string[] command)
    {
        using Process child =
            Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardError = true })!;
        string errors = child.StandardError.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? errors : throw new InvalidOperationException($"{command[0]} failed: {errors}");
    }

    /// <summary>The best time of each command, in milliseconds.</summary>
    private static double[] BestOf(int turns, params string[][] commands) => Turns.Best(
        turns,
        Array.ConvertAll(commands, Func<double> (command) => () =>
        {
            long start = Stopwatch.GetTimestamp();
            Start(command);
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }));

    private static long PeakMegabytes(string[] command) =>
        long.Parse(Start(["/usr/bin/time", "-f", "%M", .. command]).Trim().Split('\n')[^1], CultureInfo.InvariantCulture)
        * 1024 / Megabyte;

    private string[] Ours(Workload workload) => [tool, workload.Stylesheet, workload.Source!, "-o", _output];

    private string[] Xsltproc(Workload workload) =>
        ["xsltproc", "--nonet", "-o", _output, workload.Stylesheet, workload.Source!];

    private string[] Saxon(Workload workload) =>
        ["java", "-cp", saxon, "net.sf.saxon.Transform", $"-o:{_output}", workload.Source!, workload.Stylesheet];

    private bool TimeAll() => Time(work.Identity(20_000), turns: 30)
        & (!work.HasDocBook || Time(work.DocBook(5), turns: 5))
        & (!work.HasValidator || Time(work.Validation("invoice-small", 10), turns: 5));

    private bool Time(Workload workload, int turns)
    {
        string[][] others = workload.Version == "1.0" ? [Saxon(workload), Xsltproc(workload)] : [Saxon(workload)];
        double[] best = BestOf(turns, [Ours(workload), .. others]);
        Console.WriteLine($"{workload.Name,-24}{string.Concat(best.Select(time => $"{time,12:F1}"))}");
        Start(Ours(workload));
        return ResultCheck.Holds(workload.Assertion, File.ReadAllBytes(_output));
    }

    private void MeasureMemory(Workload identity) => Console.WriteLine(
        $"Peak MB to copy {new FileInfo(identity.Source!).Length / Megabyte} MB: xslt40 {PeakMegabytes(Ours(identity))}, "
        + $"XslCompiledTransform {OwnProcess.Measure(OwnProcess.CompiledCopy, identity.Source!).PeakBytes / Megabyte}, "
        + $"Saxon-HE {PeakMegabytes(Saxon(identity))}, xsltproc {PeakMegabytes(Xsltproc(identity))}");

    /// <summary>What each further input adds to a batch, beside the warm library under the JIT.</summary>
    private void TimeWarm(Workload workload)
    {
        const int Further = 40;
        string[] once = [tool, workload.Stylesheet, "-q", "-o", "/dev/null", "--jobs", "1", workload.Source!];
        double[] best = BestOf(5, once, [.. once, .. Enumerable.Repeat(workload.Source!, Further)]);
        ITransformation library = new Xslt40Engine().Prepare(workload);
        double native = (best[1] - best[0]) / Further;
        double jitted = 1000 * Turns.Best(20, () => library.Time(TimeSpan.FromMilliseconds(200)))[0];
        Console.WriteLine(
            $"Warm, {workload.Name}: the tool {native:F1} ms, the JIT {jitted:F1} ms, ratio {native / jitted:F2}");
    }

    private void TimeBatch()
    {
        string[] inputs = [.. Enumerable.Range(0, 400).Select(n => work.Write($"batch-{n}.xml", Orders.Xml(1000)))];
        string[] command = [tool, EverydayWork.Own("grouping"), .. inputs, "-q", "-o", _output + "-batch/", "--jobs"];
        double[] best = BestOf(5, [.. command, "1"], [.. command, "2"]);
        Console.WriteLine($"A batch of {inputs.Length} documents: {best[0]:F0} ms with one job, {best[1]:F0} ms with two, "
            + $"ratio {best[0] / best[1]:F2}");
    }
}
