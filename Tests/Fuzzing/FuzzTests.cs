using System.Globalization;

namespace Tests.Fuzzing;

public class FuzzTests
{
    /// <summary>Only a hang comes near this, even while other tests use the process's time.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static TheoryData<string> Names => [.. Target.All.Select(target => target.Name)];

    /// <summary>
    /// The short run learns nothing from outcomes, so that a reworded message does not change its inputs.
    /// </summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void NoInputShowsAFault(string name)
    {
        Target target = Target.Named(name);
        if (Environment.GetEnvironmentVariable("XSLT40_FUZZ_SECONDS") is { } seconds)
        {
            string root = Environment.GetEnvironmentVariable("XSLT40_FUZZ_FOLDER")
                ?? Path.Combine(Path.GetTempPath(), "xslt40-fuzz");
            using var run = new LongRun(target, Directory.CreateDirectory(Path.Combine(root, name)).FullName);
            Assert.Empty(run.Run(int.Parse(seconds, CultureInfo.InvariantCulture)));
            return;
        }
        string[] seeds = target.Seeds;
        var mutator = new Mutator(target.Tokens, seeds, seedNumber: 0);
        using var watchdog = new Watchdog(target, Patience);
        for (int i = 0; i < target.ShortRun; i++)
        {
            string input = mutator.Mutate(seeds);
            if (watchdog.Try(input) is { Fault: { } fault, Shape: var shape })
                Assert.Fail(Notation.Write($"{shape}, for this input:\n{input}\n{fault}"));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EverySeedIsAccepted(string name)
    {
        Target target = Target.Named(name);
        Assert.All(target.Seeds, seed => target.Use(new Input(seed, CancellationToken.None)));
    }
}
