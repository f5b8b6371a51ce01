using XPath.Core;
using Xslt.Runtime;

namespace Tests.Streaming;

/// <summary>The jobs that are said to hold nothing write while they read.</summary>
public sealed class HoldingTests
{
    private const int Count = 60_000;
    private const string Copy = """<xsl:mode streamable="yes" on-no-match="shallow-copy"/>""";

    [Theory]
    [InlineData("""<xsl:template match="r" as="element(r)"><xsl:copy><xsl:apply-templates/></xsl:copy></xsl:template>""")]
    [InlineData("""<xsl:template match="r" as="xs:string*"><xsl:sequence select="a ! string(@n)"/></xsl:template>""")]
    [InlineData("""<xsl:mode as="node()*"/>""")]
    [InlineData(
        """<xsl:template match="r"><xsl:sequence as="node()">"""
        + """<xsl:copy-of select="."/></xsl:sequence></xsl:template>""")]
    [InlineData(
        """<xsl:template match="r"><xsl:where-populated><e>"""
        + """<xsl:copy-of select="a"/></e></xsl:where-populated></xsl:template>""")]
    [InlineData(
        """<xsl:template match="r"><xsl:where-populated><e>"""
        + """<xsl:copy-of select="a"/></e></xsl:where-populated><xsl:on-empty/></xsl:template>""")]
    [InlineData("""<xsl:template match="r"><xsl:sequence select="for $a in a/copy-of() return $a"/></xsl:template>""")]
    [InlineData("""<xsl:template match="r"><xsl:sequence select="a/@n =!> concat('.')"/></xsl:template>""")]
    [InlineData("""<xsl:template match="r"><xsl:for-each-group select="a" group-adjacent="1">"""
        + """<g><xsl:copy-of select="current-group()"/></g></xsl:for-each-group></xsl:template>""")]
    [InlineData("""<xsl:template match="r"><xsl:for-each-group select="a/copy-of()" group-starting-with="b">"""
        + """<xsl:apply-templates select="current-group()"/></xsl:for-each-group></xsl:template>""")]
    [InlineData(
        """<xsl:output method="json" json-lines="yes"/><xsl:template match="/">"""
        + """<xsl:sequence select="r/a ! { 'n': string(@n) }"/></xsl:template>""")]
    [InlineData(
        """<xsl:output method="csv"/><xsl:template match="/">"""
        + """<xsl:sequence select="r/a ! [string(@n), 'x']"/></xsl:template>""")]
    [InlineData("""<xsl:output item-separator="|"/><xsl:template match="/"><xsl:copy-of select="r/a"/></xsl:template>""")]
    public void OutputFlowsWhileInputArrives(string declarations)
    {
        string result = AssertFlows(Streamed.Compile(Copy + declarations), Records(), SourceFormat.Xml);
        Stylesheet plain = Sheet.Compile(Copy.Replace("yes", "no") + declarations);
        Assert.Equal(plain.TransformToString(Source.FromString(string.Concat(Records()))), result);
    }

    [Fact]
    public void AChainOfStreamableStagesFlows()
    {
        Stylesheet stage = Streamed.Compile(Copy);
        Assert.Equal(string.Concat(Records()), AssertFlows(stage.Then(stage).Then(stage), Records(), SourceFormat.Xml));
    }

    [Fact]
    public void JsonLinesFlowInAnyMode() => Assert.EndsWith($"<a>{Count}</a>", AssertFlows(
        Sheet.Compile("""<xsl:template match="~map(*)"><a><xsl:value-of select="?n"/></a></xsl:template>"""),
        Enumerable.Range(1, Count).Select(n => $$"""{"n": {{n}}}""" + "\n"),
        SourceFormat.JsonLines));

    [Fact]
    public void CsvFlowsInAStreamableMode() => Assert.EndsWith(
        $"<row><field>{Count}</field><field>x</field></row></rows></csv>",
        AssertFlows(Streamed.Compile(Copy), Enumerable.Range(1, Count).Select(n => $"{n},x\n"), SourceFormat.Csv));

    private static IEnumerable<string> Records() =>
        Enumerable.Range(1, Count).Select(n => $"<a n=\"{n}\"/>").Prepend("<r>").Append("</r>");

    private static string AssertFlows(Stylesheet stylesheet, IEnumerable<string> pieces, SourceFormat format)
    {
        (byte[] result, long early) = Streamed.RunOnPieces(stylesheet, pieces, format);
        Assert.InRange(early, result.Length / 2, result.Length);
        return System.Text.Encoding.UTF8.GetString(result);
    }
}
