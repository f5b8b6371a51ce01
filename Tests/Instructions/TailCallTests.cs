namespace Tests.Instructions;

/// <summary>A tail call takes over the frame of its caller where it can.</summary>
public class TailCallTests
{
    [Fact]
    public void EveryArgumentSeesTheValuesFromBeforeTheCall() => Assert.Equal("abc bca cab abc ", Sheet.Run("""
        <xsl:template name="xsl:initial-template" expand-text="yes">
          <xsl:param name="x" select="'a'"/><xsl:param name="y" select="'b'"/><xsl:param name="z" select="'c'"/>
          <xsl:param name="n" select="3"/>
          <xsl:text>{$x}{$y}{$z} </xsl:text>
          <xsl:if test="$n">
            <xsl:call-template name="xsl:initial-template">
              <xsl:with-param name="x" select="$y"/><xsl:with-param name="y" select="$z"/>
              <xsl:with-param name="z" select="$x"/><xsl:with-param name="n" select="$n - 1"/>
            </xsl:call-template>
          </xsl:if>
        </xsl:template>
        """));

    [Fact]
    public void AParameterThatIsNotPassedOnGetsItsDefaultAgain() => Assert.Equal("given default ", Sheet.Run("""
        <xsl:template name="xsl:initial-template">
          <xsl:call-template name="t"><xsl:with-param name="p" select="'given'"/></xsl:call-template>
        </xsl:template>
        <xsl:template name="t" expand-text="yes">
          <xsl:param name="p" select="'default'"/>
          <xsl:text>{$p} </xsl:text>
          <xsl:if test="$p = 'given'"><xsl:call-template name="t"/></xsl:if>
        </xsl:template>
        """));

    [Fact]
    public void FunctionsWithFramesOfDifferentSizesCallEachOther() => Assert.Equal("3 6 2 4 1 2", Sheet.Run("""
        <xsl:template name="xsl:initial-template"><xsl:sequence select="f:small(3)"/></xsl:template>
        <xsl:function name="f:small">
          <xsl:param name="n"/>
          <xsl:sequence select="if ($n) { f:large($n, $n * 2, $n - 1) }"/>
        </xsl:function>
        <xsl:function name="f:large">
          <xsl:param name="n"/><xsl:param name="twice"/><xsl:param name="next"/>
          <xsl:sequence select="$n, $twice, f:small($next)"/>
        </xsl:function>
        """));

    [Fact]
    public void AFunctionItemKeepsTheValuesOfItsOwnCall() => Assert.Equal("3 2 1", Sheet.Run("""
        <xsl:template name="xsl:initial-template"><xsl:sequence select="f:make(3, ()) ! .()"/></xsl:template>
        <xsl:function name="f:make">
          <xsl:param name="n"/><xsl:param name="made"/>
          <xsl:sequence select="if ($n) then f:make($n - 1, ($made, fn() { $n })) else $made"/>
        </xsl:function>
        """));
}
