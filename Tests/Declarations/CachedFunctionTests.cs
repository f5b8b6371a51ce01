namespace Tests.Declarations;

/// <summary>A cache that has been of no use keeps only a sample, but all that would differ the next time.</summary>
public class CachedFunctionTests
{
    private const string Twice = """
        <xsl:template name="xsl:initial-template">
          <xsl:variable name="first" as="item()*" select="(1 to 2000) ! f:f(.)"/>
          <xsl:value-of select="count($first), count(($first, reverse(1 to 2000) ! f:f(.)) ! f:node(.)/. => f:distinct())"/>
        </xsl:template>
        <xsl:function name="f:distinct"><xsl:param name="nodes"/><xsl:sequence select="$nodes/."/></xsl:function>
        <xsl:function name="f:node">
          <xsl:param name="item"/>
          <xsl:sequence select="if ($item instance of map(*)) then $item?node else $item"/>
        </xsl:function>
        """;

    [Theory]
    [InlineData("<e/>")]
    [InlineData("""<xsl:map><xsl:map-entry key="'node'"><e/></xsl:map-entry></xsl:map>""")]
    public void ANewNodeIsMadeOnce(string body) => Assert.Equal("2000 2000", Sheet.Run(Function(body) + Twice));

    [Theory]
    [InlineData("cache='yes'")]
    [InlineData("new-each-time='no'")]
    public void AnIdIsMadeOnce(string setting) => Assert.Equal("1000", Sheet.Run($"""
        <xsl:function name="f:id" {setting}>
          <xsl:param name="n"/>
          <xsl:variable name="e"><e n="{"{$n}"}"/></xsl:variable>
          <xsl:sequence select="generate-id($e)"/>
        </xsl:function>
        <xsl:template name="xsl:initial-template">
          <xsl:value-of select="count(distinct-values((1 to 1000, reverse(1 to 1000)) ! f:id(.)))"/>
        </xsl:template>
        """));

    [Fact]
    public void AMessageIsWrittenOnce()
    {
        int messages = 0;
        Sheet.Compile(Function("""<xsl:message select="$n"/><xsl:sequence select="$n"/>""") + """
            <xsl:template name="xsl:initial-template">
              <xsl:value-of select="sum((1 to 2000, reverse(1 to 2000)) ! f:f(.))"/>
            </xsl:template>
            """).TransformToString(null, new() { OnMessage = _ => messages++ });
        Assert.Equal(2000, messages);
    }

    /// <summary>Without its cache this would not end.</summary>
    [Fact]
    public void ARecursionIsCachedAfterManyCallsThatWereNot() => Assert.Equal("-2001000 2880067194370816120", Sheet.Run(
        Function("""<xsl:sequence select="if ($n lt 2) then $n else f:f($n - 1) + f:f($n - 2)"/>""") + """
        <xsl:template name="xsl:initial-template">
          <xsl:value-of select="sum((1 to 2000) ! f:f(-.)), f:f(90)"/>
        </xsl:template>
        """));

    private static string Function(string body) =>
        $"""<xsl:function name="f:f" cache="yes"><xsl:param name="n"/>{body}</xsl:function>""";
}
