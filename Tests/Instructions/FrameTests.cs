using Xslt.Runtime.Linking;

namespace Tests.Instructions;

/// <summary>Calls at one level share an array for their variables, and must see nothing of each other in it.</summary>
public class FrameTests
{
    [Fact]
    public void ACallWithinAnArgumentHasAFrameOfItsOwn() => Assert.Equal("a(b(1,2),c(3,d(4,5)))", Sheet.Run(
        """
        <xsl:template name="xsl:initial-template">
          <xsl:value-of select="f:of('a', f:of('b', 1, 2), f:of('c', 3, f:of('d', 4, 5)))"/>
        </xsl:template>
        <xsl:function name="f:of">
          <xsl:param name="f"/><xsl:param name="x"/><xsl:param name="y"/>
          <xsl:sequence select="`{$f}({$x},{$y})`"/>
        </xsl:function>
        """));

    [Fact]
    public void CallsGoOnRightAfterErrorsAtAnyDepth() => Assert.Equal("! 10 ! 500500", Sheet.Run(
        """
        <xsl:template name="xsl:initial-template">
          <xsl:for-each select="4, 1000">
            <xsl:try select="f:sum(., error#0)"><xsl:catch select="'!'"/></xsl:try>
            <xsl:sequence select="f:sum(., fn() { 0 })"/>
          </xsl:for-each>
        </xsl:template>
        <xsl:function name="f:sum">
          <xsl:param name="n"/><xsl:param name="last"/>
          <xsl:sequence select="if ($n = 0) then $last() else f:sum($n - 1, $last) + $n"/>
        </xsl:function>
        """));

    [Fact]
    public void ARunThatFailsLeavesNoFrameInUse()
    {
        int level = Frames.OfThread.Level;
        Assert.Equal("FOAR0001", Sheet.Error(() => Sheet.Run(
            """
            <xsl:template name="xsl:initial-template"><xsl:sequence select="f:fail(3)"/></xsl:template>
            <xsl:function name="f:fail">
              <xsl:param name="n"/><xsl:sequence select="6 idiv $n + f:fail($n - 1)"/>
            </xsl:function>
            """)));
        Assert.Equal(level, Frames.OfThread.Level);
    }

    [Fact]
    public void AFunctionItemOutlivesTheFrameThatMadeIt() => Assert.Equal("11 12 13", Sheet.Run(
        """
        <xsl:template name="xsl:initial-template">
          <xsl:variable name="all" select="(1 to 3) ! f:adding(.)"/>
          <xsl:sequence select="if (count($all) = 3) { $all ! .(10) }"/>
        </xsl:template>
        <xsl:function name="f:adding"><xsl:param name="n"/><xsl:sequence select="fn($x) { $x + $n }"/></xsl:function>
        """));
}
