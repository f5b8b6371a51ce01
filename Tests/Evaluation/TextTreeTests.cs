namespace Tests.Evaluation;

/// <summary>A temporary tree that is only atomized is kept as its text, and one that is used as a node is not.</summary>
public class TextTreeTests
{
    [Theory]
    [InlineData("<a>1</a><b c='9'>2<xsl:comment>9</xsl:comment></b>", "$v + 1", "13")]
    [InlineData("<xsl:sequence select='1, 2'/>", "concat('[', $v, ']')", "[1 2]")]
    [InlineData("<xsl:value-of select='07'/>", "$v = 7 and string($v) = '7'", "true")]
    [InlineData("<xsl:value-of select='/none'/>", "$v = true()", "true")]
    [InlineData("<xsl:value-of select='/none'/>", "boolean($v)", "true")]
    [InlineData("<xsl:value-of select='/none'/>", "string-length($v) + count($v/self::node())", "1")]
    [InlineData("<a>1</a>", "concat($v, name($v/*))", "1a")]
    [InlineData("<a>1</a>", "$v instance of document-node()", "true")]
    public void AVariableOrParameterGivesWhatItsTreeWould(string content, string use, string expected)
    {
        string declarations = $"""
            <xsl:template match="/">
              <xsl:variable name="v">{content}</xsl:variable>
              <xsl:for-each select="1, 2"><xsl:value-of select="{use}"/>|</xsl:for-each>
              <xsl:call-template name="t"><xsl:with-param name="v">{content}</xsl:with-param></xsl:call-template>
            </xsl:template>
            <xsl:template name="t"><xsl:param name="v"/><xsl:value-of select="{use}"/></xsl:template>
            """;
        Assert.Equal($"{expected}|{expected}|{expected}", Sheet.Run(declarations, "<r/>", version: "1.0"));
    }

    [Theory]
    [InlineData("", "$w + 1", "13")]
    [InlineData("", "name($w/*)", "a")]
    [InlineData("", "count($w/self::node()) + $w", "13")]
    [InlineData("as='document-node()'", "string($w)", "12")]
    public void AParameterThatIsPassedOnGivesWhatItsTreeWould(string type, string use, string expected) =>
        Assert.Equal(expected, Sheet.Run($"""
            <xsl:template name="xsl:initial-template">
              <xsl:call-template name="loop"><xsl:with-param name="v"><a>1</a>2</xsl:with-param></xsl:call-template>
            </xsl:template>
            <xsl:template name="loop">
              <xsl:param name="v"/>
              <xsl:param name="n" select="2"/>
              <xsl:if test="$n">
                <xsl:call-template name="loop">
                  <xsl:with-param name="v" select="$v"/>
                  <xsl:with-param name="n" select="$n - 1"/>
                </xsl:call-template>
              </xsl:if>
              <xsl:if test="not($n)">
                <xsl:call-template name="end"><xsl:with-param name="w" select="$v"/></xsl:call-template>
              </xsl:if>
            </xsl:template>
            <xsl:template name="end"><xsl:param name="w" {type}/><xsl:value-of select="{use}"/></xsl:template>
            """));

    [Fact]
    public void ATreeOfALongValueIsNotMadeUnlessItIsRead() => Assert.Equal("unread", Sheet.Run("""
        <xsl:template name="xsl:initial-template">
          <xsl:param name="long" select="1 to 100000000000"/>
          <xsl:call-template name="t">
            <xsl:with-param name="v"><xsl:value-of select="$long"/></xsl:with-param>
          </xsl:call-template>
        </xsl:template>
        <xsl:template name="t">
          <xsl:param name="v"/>
          <xsl:param name="reads" select="false()"/>
          <xsl:value-of select="if ($reads) then $v else 'unread'"/>
        </xsl:template>
        """));

    [Fact]
    public void AVariableThatIsPassedOnKeepsItsTree() => Assert.Equal("1a", Sheet.Run("""
        <xsl:template name="xsl:initial-template">
          <xsl:variable name="v"><a>1</a></xsl:variable>
          <xsl:value-of select="$v"/>
          <xsl:call-template name="t"><xsl:with-param name="v" select="$v"/></xsl:call-template>
        </xsl:template>
        <xsl:template name="t"><xsl:param name="v"/><xsl:value-of select="name($v/*)"/></xsl:template>
        """));

    [Fact]
    public void TheRulesForContentStillHold() => Assert.Equal("XTDE0420", Sheet.Error(() => Sheet.Body(
        """<xsl:variable name="v"><xsl:attribute name="a"/></xsl:variable><xsl:value-of select="$v || $v"/>""")));

    [Fact]
    public void ATypedParameterStillGetsItsNode() => Assert.Equal("x", Sheet.Run(
        """
        <xsl:template name="xsl:initial-template">
          <xsl:call-template name="t"><xsl:with-param name="v">x</xsl:with-param></xsl:call-template>
        </xsl:template>
        <xsl:template name="t"><xsl:param name="v" as="document-node()"/><xsl:value-of select="$v"/></xsl:template>
        """));
}
