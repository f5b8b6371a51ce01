using XPath.Core;
using Xslt.Runtime;

namespace Tests.Streaming;

/// <summary>A stage that streams the result of the one before gives what it would if that were finished first.</summary>
public sealed class ChainTests
{
    private const string Streamable = """<xsl:mode streamable="yes"/>""";

    [Theory]
    [InlineData("""<r><xsl:call-template name="many"/></r>""", "count(r/a)", "9000")]
    [InlineData("""<xsl:call-template name="many"/>text""", "count(node())", "9001")]
    [InlineData("""<r><xsl:call-template name="many"/></r>""", "count(.//text())", "0")]
    [InlineData("""<r><xsl:call-template name="many"/></r>""", ". instance of document-node(element(r))", "true")]
    [InlineData("""<r><xsl:call-template name="many"/></r>""", "base-uri()", "urn:input")]
    [InlineData("", "count(node())", "0")]
    public void TheLaterStageSeesTheWholeResult(string first, string value, string result) => Assert.Equal(result, Run(
        first,
        $"""{Streamable}<xsl:strip-space elements="*"/>"""
        + $"""<xsl:template match="/"><xsl:value-of select="{value}"/></xsl:template>"""));

    [Fact]
    public void AStageWhoseVariablesReadItsInputGetsThatWhole() => Assert.Equal("9000", Run(
        """<r><xsl:call-template name="many"/></r>""",
        $"""{Streamable}<xsl:variable name="n" select="count(//a)"/>"""
        + """<xsl:template match="/"><xsl:value-of select="$n"/></xsl:template>"""));

    [Theory]
    [InlineData("""<xsl:try select="count(r/a)"><xsl:catch/></xsl:try>""")]
    [InlineData("""<xsl:value-of select="name(head(r/a))"/>""")]
    public void ALateErrorOfTheEarlierStageIsNeitherCaughtNorMissed(string second) => Assert.Equal(
        "FOER0000",
        Sheet.Error(() => Run(
            """<r><xsl:call-template name="many"/><xsl:sequence select="error()"/></r>""",
            $"""{Streamable}<xsl:template match="/">{second}</xsl:template>""")));

    [Fact]
    public void ADocumentThatTurnsOutNotToBeOneElementIsAnError() => Assert.Equal("XTSE3430", Sheet.Error(() => Run(
        """<r><xsl:call-template name="many"/></r><r/>""",
        $"""{Streamable}<xsl:template match="document-node(element(r))">one</xsl:template>""")));

    private static string Run(string first, string second)
    {
        Stylesheet maker = Sheet.Compile($"""
            <xsl:template match="/">{first}</xsl:template>
            <xsl:template name="many">
              <xsl:for-each select="1 to 9000"><a><xsl:text> </xsl:text></a></xsl:for-each>
            </xsl:template>
            """);
        return maker.Then(Sheet.Compile(second)).TransformToString(Source.FromString("<in/>", new Uri("urn:input")));
    }
}
