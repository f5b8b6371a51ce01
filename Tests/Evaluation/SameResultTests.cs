using System.Globalization;
using CsCheck;
using XPath.Core.Rewriting;

namespace Tests.Evaluation;

/// <summary>Random code gives the same with the rewrites on and off.</summary>
public class SameResultTests
{
    /// <summary>A long run sets this to try more samples, of which the usual ones are the first.</summary>
    private static readonly int Scale =
        int.Parse(Environment.GetEnvironmentVariable("XSLT40_SAMPLES_TIMES") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>
    /// A value that is sure to be read may fail in its place or at its use. So where there is an error, either run may
    /// have gone further, and may have met another error first.
    /// </summary>
    [Fact]
    public void TemplatesGiveTheSameResultsErrorsAndMessages()
    {
        var random = new PCG(stream: 1, seed: 40);
        (int results, int errors) = (0, 0);
        for (int i = 0; i < 250 * Scale; i++)
        {
            string sheet = new RandomTemplates(random).Declarations();
            Observed plain = Observed.Of(sheet, RandomTemplates.Document, Rewrites.None);
            Observed rewritten = Observed.Of(sheet, RandomTemplates.Document);
            bool agree = plain.Error is null ? plain == rewritten : rewritten.Error is not null;
            Assert.True(agree, $"Sample {i}: {plain} became {rewritten} in\n{sheet}");
            (results, errors) = plain.Error is null ? (results + 1, errors) : (results, errors + 1);
        }

        Assert.True(results > 80 && errors > 10, $"{results} results and {errors} errors");
    }

    /// <summary>A rewrite may spare an expression an error, by not looking at a node. It never gives it one.</summary>
    [Theory]
    [InlineData("4.0", false)]
    [InlineData("3.0", false)]
    [InlineData("1.0", false)]
    [InlineData("4.0", true)]
    public void ExpressionsGiveTheSameResults(string version, bool isOfJson)
    {
        var random = new PCG(stream: (uint)version[0], seed: isOfJson ? 41UL : 40UL);
        (int compared, List<string> faults) = (0, []);
        for (int i = 0; i < 40 * Scale && faults.Count < 5; i++)
        {
            string sheet = new RandomExpressions(random, isOfJson).Declarations(version);
            string[] plain = ResultsOf(sheet, Rewrites.None), rewritten = ResultsOf(sheet, Rewrites.All);
            int wrong = Enumerable.Range(0, plain.Length)
                .FirstOrDefault(j => plain[j] != "ERROR" && plain[j] != rewritten[j], -1);
            if (wrong >= 0)
                faults.Add($"{sheet.Split('\n')[^5].Trim()} "
                    + $"gives {rewritten[wrong]} for {plain[wrong]} at item {wrong + 1}");
            compared += plain.Count(result => result is not ("" or "ERROR"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(compared > 500, $"Only {compared} results were compared");
    }

    private static string[] ResultsOf(string sheet, Rewrites rewrites)
    {
        Observed run = Observed.Of(sheet, RandomExpressions.Document, rewrites);
        Assert.True(run.Error is null, $"{run.Error} in {sheet}");
        return run.Result.Split('|');
    }
}
