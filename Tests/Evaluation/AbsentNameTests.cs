namespace Tests.Evaluation;

public class AbsentNameTests
{
    private static readonly string[] Steps =
        ["a", "b", "c", "d", "*", "..", "descendant::c", "following::d", "(a|d)", "a[d]", "b[not(d)]", "@a", "@d"];

    [Fact]
    public void ARandomPathSelectsWhatItDoesWhenItIsWalked()
    {
        var random = new Random(1);
        for (int i = 0; i < 20; i++)
        {
            IEnumerable<string> counts = Enumerable.Range(0, 100).Select(_ =>
                $"count(r/{string.Join(random.Next(4) == 0 ? "//" : "/", random.GetItems(Steps, random.Next(1, 4)))})");
            string result = Observed.EitherWay(
                $"""<xsl:template match="/"><xsl:value-of select="{string.Join(',', counts)}"/></xsl:template>""",
                $"<r>{Content(random, random.GetItems<char>("abcd", 3), depth: 3)}</r>").Result;
            Assert.InRange(result.Split(' ').Count(count => count != "0"), 1, 99);
        }
    }

    [Fact]
    public void APredicateWithEffectsIsEvaluated() => Assert.NotEmpty(Observed.EitherWay(
        """
        <xsl:function name="f:noisy"><xsl:message>m</xsl:message></xsl:function>
        <xsl:template match="/"><xsl:value-of select="count(r/a[f:noisy()]/b)"/></xsl:template>
        """,
        $"<r>{Repeat("<a/>", 100)}</r>").Messages);

    private static string Content(Random random, char[] names, int depth) => depth == 0 ? "t" : string.Concat(
        random.GetItems(names, 4)
            .Select(name => $"<{name} {names[0]}='1'>{Content(random, names, depth - 1)}</{name}>"));
}
