using XPath.Core;
using Xslt.Compiler;

namespace Tests.Streaming;

public class StreamabilityTests
{
    [Theory]
    [InlineData("""<xsl:value-of select="a - b"/>""", "xsl:fork")]
    [InlineData("""<xsl:value-of select="following-sibling::a"/>""", "following-sibling axis")]
    [InlineData("""<xsl:value-of select="../a"/>""", "ancestor")]
    [InlineData("""<xsl:value-of select=".."/>""", "ancestor")]
    [InlineData("""<xsl:value-of select="a[b]"/>""", "predicate")]
    [InlineData("""<xsl:value-of select="a[last()]"/>""", "last()")]
    [InlineData("""<xsl:value-of select="reverse(a)"/>""", "cannot be kept")]
    [InlineData("""<xsl:value-of select="for $i in 1 to 2 return string(.)"/>""", "again and again")]
    [InlineData("""<xsl:value-of select="position#0()"/>""", "function item")]
    [InlineData("""<xsl:variable name="v" select="a"/>""", "cannot be kept")]
    [InlineData("""<xsl:for-each select=".//a"><xsl:value-of select="."/></xsl:for-each>""", "outermost()")]
    [InlineData("""<xsl:for-each select="a"><xsl:sort select="@k"/></xsl:for-each>""", "sorted")]
    [InlineData("""<xsl:for-each-group select="a" group-by="@k"/>""", "xsl:fork")]
    [InlineData("""<xsl:apply-templates mode="other"/>""", "the mode other")]
    [InlineData("""<xsl:number/>""", "accumulator")]
    [InlineData("""<xsl:value-of select="a" version="1.0"/>""", "XSLT 1.0")]
    public void AnErrorNamesTheCauseOrTheCure(string instruction, string words)
    {
        var error = Assert.ThrowsAny<ProcessingException>(() => Streamed.Compile(Streamed.Rule(instruction)));
        Assert.Equal("XTSE3430", error.Code.Name);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void AConflictShowsBothOperands()
    {
        var error = Assert.ThrowsAny<ProcessingException>(() =>
            Streamed.Compile(Streamed.Rule("\n<xsl:copy-of select='a'/>\n<xsl:copy-of select='b'/>")));
        Assert.Equal(7, error.Line);
        Assert.Contains(":6:", error.Message);
    }

    [Theory]
    [InlineData("""<xsl:template match="a[1]"/>""", "XTSE3430")]
    [InlineData("""<xsl:template match="a[. = 'x']"/>""", "XTSE3430")]
    [InlineData("""<xsl:template match="a"><xsl:sequence select="b"/></xsl:template>""", "XTSE3430")]
    [InlineData("""<xsl:function name="f:f" streamability="filter"/>""", "XTSE3155")]
    [InlineData(
        """<xsl:function name="f:f" streamability="inspection"><xsl:param name="n" as="node()"/>"""
        + """<xsl:copy-of select="$n"/></xsl:function>""",
        "XTSE3430")]
    [InlineData(
        """<xsl:accumulator name="n" initial-value="0" streamable="yes">"""
        + """<xsl:accumulator-rule match="a" select="count(b)"/></xsl:accumulator>""",
        "XTSE3430")]
    [InlineData(
        """<xsl:attribute-set name="s" streamable="yes" use-attribute-sets="t"/><xsl:attribute-set name="t"/>""",
        "XTSE0730")]
    public void DeclarationsAreChecked(string declaration, string code) =>
        Assert.Equal(code, Sheet.Error(() => Streamed.Compile("""<xsl:mode streamable="yes"/>""" + declaration)));

    [Theory]
    [InlineData("element()", "$e/a ! string($e/b)")]
    [InlineData("element()*", "$e ! count($e)")]
    public void AStreamingParameterCannotBeReadInALoop(string type, string body) =>
        Assert.Equal("XTSE3430", Sheet.Error(() => Streamed.Compile($"""
            <xsl:function name="f:f" streamability="absorbing">
              <xsl:param name="e" as="{type}"/><xsl:sequence select="{body}"/>
            </xsl:function>
            """)));

    [Fact]
    public void WithFallbackItWarnsAndRunsInMemory()
    {
        var logger = new ListLogger();
        var options = new CompileOptions { AllowStreamingFallback = true, Logger = logger };
        var stylesheet = Streamed.Compile(Streamed.Rule("""<xsl:value-of select="b - a"/>"""), options: options);
        Assert.Equal("<out>4</out>", Streamed.Run(stylesheet, new Streamed.Pieces(["<r><a>1</a><x/><b>5</b></r>"])));
        Assert.Contains("held in memory", Assert.Single(logger.Lines));
    }
}
