namespace Tests.Instructions.Flow;

public class IterateTests
{
    [Fact]
    public void ComputesEveryNewValueFromTheOldOnes() => Assert.Equal(
        "0 1 1 2 3 5 8",
        Sheet.Body("""
            <xsl:iterate select="1 to 6">
              <xsl:param name="a" select="0"/>
              <xsl:param name="b" select="$a + 1"/>
              <xsl:on-completion select="$a"/>
              <xsl:sequence select="$a * 1"/>
              <xsl:next-iteration>
                <xsl:with-param name="b" select="$a + $b"/>
                <xsl:with-param name="a" select="$b"/>
              </xsl:next-iteration>
            </xsl:iterate>
            """));

    [Fact]
    public void BreaksOnlyTheInnerLoopAndSkipsItsCompletion() => Assert.Equal(
        "stop 1 stop 1 2 done",
        Sheet.Body("""
            <xsl:iterate select="1 to 3">
              <xsl:variable name="outer" select="."/>
              <xsl:iterate select="1 to 2">
                <xsl:on-completion select="'done'"/>
                <xsl:if test=". ne $outer" then="."/>
                <xsl:if test=". eq $outer"><xsl:break select="'stop'"/></xsl:if>
              </xsl:iterate>
            </xsl:iterate>
            """));

    [Fact]
    public void SetsAParameterThatAVariableShadows() => Assert.Equal(
        "30",
        Sheet.Body("""
            <xsl:iterate select="1 to 3">
              <xsl:param name="n" as="xs:integer" select="0"/>
              <xsl:on-completion select="$n"/>
              <xsl:variable name="n" select="$n + 10"/>
              <xsl:next-iteration><xsl:with-param name="n" select="$n"/></xsl:next-iteration>
            </xsl:iterate>
            """));

    [Theory]
    [InlineData("<xsl:break/><a/>", "XTSE3120")]
    [InlineData("<a><xsl:break/></a>", "XTSE3120")]
    [InlineData("<xsl:for-each select='1'><xsl:next-iteration/></xsl:for-each>", "XTSE3120")]
    [InlineData("<xsl:break select='1'>2</xsl:break>", "XTSE3125")]
    [InlineData("<xsl:next-iteration><xsl:with-param name='p'/></xsl:next-iteration>", "XTSE3130")]
    [InlineData("<xsl:param name='p' as='xs:integer'/>", "XTSE3520")]
    [InlineData("<xsl:on-completion select='.'/>", "XPDY0002")]
    [InlineData(
        "<xsl:param name='p' as='xs:date?'/>"
            + "<xsl:next-iteration><xsl:with-param name='p' select='1'/></xsl:next-iteration>",
        "XTTE0590")]
    public void RefusesMisuse(string content, string code) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Body($"<xsl:iterate select='1'>{content}</xsl:iterate>")));
}
