using System.Globalization;

namespace Tests.Streaming.Generating;

/// <summary>Generated stylesheets give the same result streamed as unstreamed, or are refused.</summary>
public sealed class GeneratedTests(Xunit.Abstractions.ITestOutputHelper log)
{
    private const int MostReports = 12;

    [Fact]
    public void StreamingChangesNoResult()
    {
        int wanted = Setting("XSLT40_STREAMING_TRIALS", 300), first = Setting("XSLT40_STREAMING_SEED", 0);
        List<string> reports = [];
        (int accepted, int seed) = (0, first);
        for (; accepted < wanted && reports.Count < MostReports; seed++)
        {
            var trial = new Trial(seed);
            if (trial.Run() is { } report)
                reports.Add($"Seed {seed}: {report}");
            accepted += trial.Counts ? 1 : 0;
            Assert.True(seed - first < 1000 + (10 * accepted), "Too few stylesheets are accepted to show anything.");
        }
        log.WriteLine($"{accepted} of {seed - first} stylesheets were accepted and gave a result.");
        Assert.True(reports.Count == 0, string.Join("\n\n", reports));
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
