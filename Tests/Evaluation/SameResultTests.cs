using CsCheck;
using XPath.Core.Rewriting;

namespace Tests.Evaluation;

/// <summary>Random code gives the same with the rewrites on and off.</summary>
public class SameResultTests
{
    /// <summary>A long run sets this to try more samples, of which the usual ones are the first.</summary>
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("XSLT40_SAMPLES_TIMES") ?? "1");

    /// <summary>
    /// A value that is sure to be read may fail in its place or at its use. So where there is an error, either run may
    /// have gone further, and may have met another error first.
    /// </summary>
    [Fact]
    public void TemplatesGiveTheSameResultsErrorsAndMessages()
    {
        var random = new PCG(stream: 1, seed: 40);
        (int results, int errors) = (0, 0);
        for (int i = 0; i < 400 * Scale; i++)
        {
            string sheet = new RandomTemplates(random).Declarations();
            Observed plain = Observed.Of(sheet, RandomTemplates.Document, Rewrites.None);
            Observed rewritten = Observed.Of(sheet, RandomTemplates.Document);
            bool agree = plain.Error is null ? plain == rewritten : rewritten.Error is not null;
            Assert.True(agree, $"Sample {i}: {plain} became {rewritten} in\n{sheet}");
            (results, errors) = plain.Error is null ? (results + 1, errors) : (results, errors + 1);
        }

        Assert.True(results > 150 && errors > 20, $"{results} results and {errors} errors");
    }
}
