using XPath.Core.Diagnostics;

namespace Tests.Fuzzing;

/// <summary>The fuzzer is given faults to find.</summary>
public class FindingTests
{
    [Fact]
    public void AForeignExceptionIsAFinding() =>
        Assert.StartsWith("FormatException", FindingOf(_ => throw new FormatException()));

    [Fact]
    public void AnErrorIsAFindingOnlyWithoutALocation()
    {
        Assert.Null(FindingOf(_ => Query.Value("1 idiv 0")));
        Assert.StartsWith("no location: FOAR0001", FindingOf(_ => throw ErrorCode.FOAR0001.Error("Somewhere")));
    }

    [Fact]
    public void ALoopThatIgnoresCancellationIsAFinding() =>
        Assert.StartsWith("hang", FindingOf(_ => SpinWait.SpinUntil(() => false), patience: 0.001));

    private static string FindingOf(Action<Input> use, double patience = 60)
    {
        using var watchdog = new Watchdog(new Target("faulty", 1, use), TimeSpan.FromSeconds(patience));
        return watchdog.Try("") is { Fault: not null } outcome ? outcome.Shape : null;
    }
}
