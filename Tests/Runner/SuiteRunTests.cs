using System.Diagnostics;
using System.Xml.Linq;
using TestRunner;
using TestRunner.Isolation;
using static Tests.Runner.TestSuite;

namespace Tests.Runner;

public sealed class SuiteRunTests : IDisposable
{
    private const string Endless = "while-do(0, true#0, identity#1)";

    private readonly TestSuite _suite = new(
        ("one", Case("right", "exists(/shared)", "<assert-true/>", "<environment ref='shared'/>")
            + Case("wrong", "'a\tb'", "<assert-true/>")),
        ("two", Case("other-error", "1 div 0", "<error code='XPTY0004'/>")
            + Case("xquery", "1", "<assert-true/>", "<dependency type='spec' value='XQ10+'/>")));

    public void Dispose() => _suite.Dispose();

    [Fact]
    public void ResultsAreCountedListedAndReported()
    {
        (int code, string[] lines) =
            _suite.Run("--jobs", "2", "--results", _suite.PathOf("r.tsv"), "--report", _suite.PathOf("r.xml"));
        Assert.Equal(1, code);
        Assert.Equal(["1 passed, 2 failed, 1 skipped", "2 passed if any error code counts"], lines[^2..]);
        string[][] rows = [.. File.ReadLines(_suite.PathOf("r.tsv")).Select(line => line.Split('\t'))];
        Assert.All(rows, row => Assert.Equal(4, row.Length));
        Assert.Equal(
            ["one right pass", "one wrong fail", "two other-error wrong-error", "two xquery skip"],
            rows.Select(row => string.Join(' ', row[..3])));
        Assert.Equal(
            ["pass", "fail", "wrongError", "n/a"],
            XDocument.Load(_suite.PathOf("r.xml")).Descendants().Attributes("result").Select(result => result.Value));
    }

    [Fact]
    public void GlobsSelectSetsAndCases()
    {
        (int code, string[] lines) = _suite.Run("--set", "o?e", "--case", "*r*t*");
        Assert.Equal((0, "1 passed, 0 failed, 0 skipped"), (code, Assert.Single(lines)));
    }

    [Theory]
    [InlineData("# a comment\n\none\twrong\twhy\ntwo\tnot-selected\twhy", 0)]
    [InlineData("", 1)]
    [InlineData("one\twrong\twhy\none\tright\twhy", 1)]
    [InlineData("one\twrong\twhy\none\tgone\twhy", 1)]
    [InlineData("one\twrong", 2)]
    public void ExactlyTheKnownFailuresMustFail(string list, int code) =>
        Assert.Equal(code, _suite.Run("--set", "one", "--known-failures", _suite.Write("known.tsv", list)).Code);

    [Theory]
    [InlineData("--jobs", "0")]
    [InlineData("--jobs", "many")]
    [InlineData("--set", "none")]
    [InlineData("--known-failures", "no-such-file")]
    public void AWrongCommandLineIsAUsageError(string option, string value) =>
        Assert.Equal(Program.UsageError, _suite.Run(option, value).Code);

    [Fact]
    public void ASetThatCannotBeReadFailsAlone()
    {
        _suite.Write("one.xml", "<test-set");
        (_, string[] lines) = _suite.Run("--jobs", "1");
        Assert.StartsWith("one\t*\tfail", lines[0]);
        Assert.Equal("0 passed, 2 failed, 1 skipped", lines[^2]);
    }

    [Fact]
    public void AHangFailsOneCase()
    {
        using var suite = new TestSuite(("set", Case("hangs", Endless, "<assert-true/>")
            + Case("next", "1", "<assert-true/>", "<dependency type='spec' value='XQ10+'/>")));
        (_, string[] lines) = suite.Run("--timeout", "2");
        Assert.Equal(["set\thangs\tfail\tTimed out", "0 passed, 1 failed, 1 skipped"], lines);
    }

    [Fact]
    public void TheDeathOfAWorkerFailsOneCase()
    {
        string passing = Case("passes", "true()", "<assert-true/>");
        using var suite = new TestSuite(("set", passing + Case("dies", Endless, "<assert-true/>") + passing));
        using var supervisor = new Supervisor(new RunOptions(suite.Catalog));
        List<Verdict> verdicts = [];
        foreach (CaseResult result in supervisor.Run("set"))
        {
            verdicts.Add(result.Verdict);
            if (verdicts.Count == 1)
                Process.GetProcessById(supervisor.Process.Id).Kill();
        }
        Assert.Equal([Status.Pass, Status.Fail, Status.Pass], verdicts.Select(verdict => verdict.Status));
        Assert.StartsWith("The process ended", verdicts[1].Detail);
    }
}
