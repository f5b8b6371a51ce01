namespace Tests.Modes;

/// <summary>Templates are applied to a node's own attributes and children straight from the tree.</summary>
public class OwnNodesTests
{
    private const string Input = "<r a='1' b='2'>t<e c='3'>u<f/></e><!--c--><?p d?><g/></r>";

    [Theory]
    [InlineData("@* | node()", "a1/7 b2/7 t3/7 e4/7 c5/7 p6/7 g7/7")]
    [InlineData("node() | @*", "a1/7 b2/7 t3/7 e4/7 c5/7 p6/7 g7/7")]
    [InlineData("node(), @*", "t1/7 e2/7 c3/7 p4/7 g5/7 a6/7 b7/7")]
    [InlineData("*", "e1/2 g2/2")]
    [InlineData("@*", "a1/2 b2/2")]
    [InlineData("@*, *", "a1/4 b2/4 e3/4 g4/4")]
    [InlineData("text() | comment()", "t1/2 c2/2")]
    [InlineData("attribute::node()", "a1/2 b2/2")]
    [InlineData("child::attribute()", "")]
    [InlineData("@b, g", "b1/2 g2/2")]
    public void EachHasItsPositionAndTheSize(string select, string expected) => Assert.Equal(expected, Sheet.Run(
        $"""
        <xsl:template match="/r"><xsl:apply-templates select="{select}" mode="m"/></xsl:template>
        <xsl:template match="@* | node()" mode="m">
          <xsl:value-of select="(name()[.], .)[1] || position() || '/' || last() || ' '"/>
        </xsl:template>
        """,
        Input).TrimEnd());

    [Fact]
    public void ALeafHasNone() => Assert.Equal("<r a=\"1\">t<e/></r>", Sheet.Run(
        """
        <xsl:template match="@* | node()"><xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy></xsl:template>
        <xsl:template match="@a | text()"><xsl:copy/><xsl:apply-templates select="@* | node()"/></xsl:template>
        """,
        "<r a='1'>t<e/></r>"));
}
