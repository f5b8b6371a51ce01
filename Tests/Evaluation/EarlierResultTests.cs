namespace Tests.Evaluation;

/// <summary>Where XPath 4.0 changes a result, a stylesheet of an earlier version keeps the old one.</summary>
public class EarlierResultTests
{
    [Theory]
    [InlineData("0.1 eq 0.1e0", "true", "false")]
    [InlineData("0.1 = (0.1e0, 7)", "true", "false")]
    [InlineData("count(distinct-values((0.1, 0.1e0)))", "1", "2")]
    [InlineData("index-of((1, 0.1e0), 0.1)", "2", "")]
    [InlineData("index-of(xs:double('NaN'), xs:double('NaN'))", "", "1")]
    [InlineData("max((3, 2e0)) instance of xs:double", "true", "false")]
    [InlineData("xs:dayTimeDuration('PT1S') div xs:double('INF')", "PT0S", "FOCA0002")]
    [InlineData("deep-equal(parse-xml('&lt;a>x&lt;!---->y&lt;/a>'), parse-xml('&lt;a>xy&lt;/a>'))", "false", "true")]
    [InlineData("'2' cast as xs:integer + 1", "3", "XPST0003")]
    [InlineData("matches('a', '^*a')", "true", "FORX0002")]
    [InlineData("serialize(map { 1: 2 }, map { 'method': 'adaptive' })", "map{1:2}", "{1:2}")]
    public void EachVersionHasItsOwn(string expression, string before, string now) =>
        Assert.Equal((before, now), (ResultIn("3.0", expression), ResultIn("4.0", expression)));

    private static string ResultIn(string version, string expression) =>
        Sheet.ResultOrError(() => Sheet.Body($"""<xsl:value-of select="{expression}"/>""", version: version));
}
