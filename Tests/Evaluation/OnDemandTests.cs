using XPath.Core;

namespace Tests.Evaluation;

public class OnDemandTests
{
    private const string Endless = "count((1 to 100000000000)[. lt 0])";

    private const string Callees = """
        <xsl:template name="ignore"><xsl:param name="p"/>ok</xsl:template>
        <xsl:template name="typed"><xsl:param name="p" as="xs:date"/>ok</xsl:template>
        <xsl:template name="guard">
          <xsl:param name="p"/>
          <xsl:try><xsl:sequence select="$p"/><xsl:catch>inner</xsl:catch></xsl:try>
        </xsl:template>
        <xsl:template name="forward">
          <xsl:param name="p"/>
          <xsl:call-template name="guard"><xsl:with-param name="p" select="$p"/></xsl:call-template>
        </xsl:template>
        <xsl:template name="default"><xsl:param name="p" select="1 div count(//none)"/>ok</xsl:template>
        <xsl:template match="r" mode="m"><xsl:param name="p" tunnel="yes"/>ok</xsl:template>
        <xsl:function name="f:noisy">
          <xsl:param name="n"/>
          <xsl:if test="$n = 1"><xsl:message>noise</xsl:message></xsl:if>
          <xsl:sequence select="1 div $n"/>
        </xsl:function>
        """;

    [Theory]
    [InlineData(
        """<xsl:variable name="v" select="xs:date(r/@d)"/><xsl:if test="r/@d castable as xs:date">{$v}</xsl:if>ok""")]
    [InlineData("""<xsl:variable name="v" select="doc(r/@d)"/><xsl:if test="r/@none">{$v}{$v}</xsl:if>ok""")]
    [InlineData("""<xsl:variable name="v" as="xs:date" select="r/@d"/><xsl:variable name="w" select="$v"/>ok""")]
    [InlineData(
        """<xsl:variable name="v"><a>{error()}</a></xsl:variable><xsl:for-each select="r/x">{$v}</xsl:for-each>ok""")]
    [InlineData("""<xsl:variable name="v" select="f:noisy(0)"/>ok""")]
    [InlineData("""{let $n := count(r/x), $mean := 1 div $n return if ($n) then $mean + $mean else 'ok'}""")]
    [InlineData("""<xsl:call-template name="ignore"><xsl:with-param name="p" select="1 div 0"/></xsl:call-template>""")]
    [InlineData("""<xsl:call-template name="typed"><xsl:with-param name="p" select="//@d"/></xsl:call-template>""")]
    [InlineData("""<xsl:call-template name="default"/>""")]
    [InlineData(
        """<xsl:apply-templates mode="m"><xsl:with-param name="p" select="//r + 1" tunnel="yes"/>"""
        + """</xsl:apply-templates>""")]
    public void WhatIsNotReadRaisesNoError(string body) => Assert.Equal(new Observed("ok", null, ""), Run(body));

    [Theory]
    [InlineData("1 div 0")]
    [InlineData("1 div count(//none)")]
    [InlineData("f:noisy(0)")]
    public void AnErrorBelongsToThePlaceOfTheVariable(string value)
    {
        const string Use = """<xsl:try><xsl:sequence select="$v"/><xsl:catch>inner</xsl:catch></xsl:try>""";
        string argument = $"""<xsl:with-param name="p" select="{value}"/>""";
        string[] bodies =
        [
            $"""<xsl:variable name="v" select="{value}"/>{Use}""",
            $"""<xsl:variable name="v" select="{value}"/><xsl:message select="$v"/>""",
            $"""<xsl:variable name="v" select="{value}"/>"""
                + """<xsl:for-each select="r"><xsl:number count="r[$v]"/></xsl:for-each>""",
            $"""<xsl:call-template name="guard">{argument}</xsl:call-template>""",
            $"""<xsl:call-template name="forward">{argument}</xsl:call-template>""",
        ];
        Assert.All(bodies, body =>
        {
            Assert.Equal("FOAR0001", Run(body).Error);
            Assert.Equal("outer", Run($"<xsl:try>{body}<xsl:catch>outer</xsl:catch></xsl:try>").Result);
        });
    }

    [Fact]
    public void AnErrorHasTheLineOfTheVariable()
    {
        const string Variable = """<xsl:variable name="v" select="1 div count(//none)"/>""";
        int LineOf(string use) =>
            Assert.ThrowsAny<ProcessingException>(() => Sheet.Body($"{Variable}\n\n{use}", "<r/>")).Line;
        Assert.Equal(5, LineOf("""<xsl:sequence select="$v, $v"/>"""));
        Assert.Equal(5, LineOf("""<xsl:for-each select="r"><xsl:sequence select="$v"/></xsl:for-each>"""));
    }

    [Fact]
    public void AValueWithEffectsKeepsItsPlace() => Assert.Equal(
        new Observed("1", null, "noise noise after"),
        Run("""
            <xsl:variable name="unused" select="f:noisy(1)"/><xsl:variable name="late" select="f:noisy(1)"/>
            <xsl:message>after</xsl:message><xsl:if test="r">{$late}</xsl:if>
            """));

    [Fact]
    public void AMessageThatTerminatesIsNotHeldBack() => Assert.Equal(
        "XTMM9000",
        Run("""<xsl:variable name="unused"><xsl:message terminate="yes">stop</xsl:message></xsl:variable>""").Error);

    [Theory]
    [InlineData($$"""<xsl:variable name="v" select="{{Endless}}"/><xsl:for-each select="r/x">{$v}</xsl:for-each>ok""")]
    [InlineData($"""<xsl:call-template name="typed"><xsl:with-param name="p" select="{Endless}"/></xsl:call-template>""")]
    [InlineData($"""<xsl:variable name="v"><xsl:sequence select="f:slow()"/></xsl:variable>ok""")]
    [InlineData("""{let $v := (1 to 100000000000)[. mod 2 = 0] return if ($v[1] + $v[3] = 8) then 'ok' else ()}""")]
    public void WhatIsNotReadIsNotComputed(string body) => Assert.Equal("ok", Observed.Of(
        Declarations(body) + $"""<xsl:function name="f:slow"><xsl:sequence select="{Endless}"/></xsl:function>""",
        "<r/>").Result);

    [Theory]
    [InlineData("", "")]
    [InlineData("as='xs:integer'", "")]
    [InlineData("", "tunnel='yes'")]
    public void ALongChainOfDeferredArgumentsIsComputedOnTheWay(string type, string tunnel) =>
        Assert.Equal("600000", Observed.Of($"""
            <xsl:template name="xsl:initial-template">
              <xsl:call-template name="loop">
                <xsl:with-param name="n" select="200000"/><xsl:with-param name="sum" select="0" {tunnel}/>
              </xsl:call-template>
            </xsl:template>
            <xsl:template name="loop">
              <xsl:param name="n"/><xsl:param name="sum" {type} {tunnel}/>
              <xsl:variable name="next" select="sum(($sum, 1, 2))"/>
              <xsl:choose>
                <xsl:when test="$n = 0"><xsl:value-of select="$sum, $next[$n]"/></xsl:when>
                <xsl:otherwise>
                  <xsl:call-template name="loop">
                    <xsl:with-param name="n" select="$n - 1"/><xsl:with-param name="sum" select="$next" {tunnel}/>
                  </xsl:call-template>
                </xsl:otherwise>
              </xsl:choose>
            </xsl:template>
            """).Result);

    private static Observed Run(string body) => Observed.EitherWay(Declarations(body), "<r d='never'/>");

    private static string Declarations(string body) =>
        $"""{Callees}<xsl:template match="/" expand-text="yes">{body}</xsl:template>""";
}
