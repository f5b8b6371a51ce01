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
