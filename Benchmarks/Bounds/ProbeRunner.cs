using System.Diagnostics;
using System.IO.Enumeration;

namespace Benchmarks.Bounds;

/// <summary>Runs each probe in a process of its own, to read its peak memory and to survive its crash.</summary>
internal static class ProbeRunner
{
    public const string Command = "probe";

    /// <summary>A busy machine can only make a figure worse, so a probe that misses its bound is tried again.</summary>
    private const int Tries = 3;

    private static TimeSpan Patience => TimeSpan.FromMinutes(2);

    /// <summary>Prints the figures of the probes that match. False if any bound is missed.</summary>
    public static bool Run(string filter)
    {
        bool allHold = true;
        foreach (Probe probe in Probes.All.Where(probe => FileSystemName.MatchesSimpleExpression(filter, probe.Name)))
        {
            Finding finding = Start(probe);
            for (int tries = 1; tries < Tries && !finding.Holds; tries++)
                finding = Start(probe);
            Console.WriteLine($"{probe.Name,-28}{finding.Figures}{(finding.Holds ? "" : "  MISSED")}");
            allHold &= finding.Holds;
        }
        return allHold;
    }

    /// <summary>The other end of <see cref="Start"/>.</summary>
    public static bool Serve(string name)
    {
        Finding finding = Probes.All.Single(probe => probe.Name == name).Measure();
        Console.Write(finding.Figures);
        return finding.Holds;
    }

    private static Finding Start(Probe probe)
    {
        string[] arguments = [typeof(Probe).Assembly.Location, Command, probe.Name];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };
        using Process child = Process.Start(start)!;
        Task<string> figures = child.StandardOutput.ReadToEndAsync();
        if (child.WaitForExit(Patience))
            return new(figures.Result, child.ExitCode == 0);
        child.Kill();
        return new("has no end", Holds: false);
    }
}
