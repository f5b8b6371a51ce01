namespace Tests.Evaluation;

/// <summary>Small inline functions share one frame, and none may see what another has put there.</summary>
public class SharedFrameTests
{
    [Theory]
    [InlineData("let $g := fn($x, $y) { $x * $y } return fn($a, $b) { $g(5, 6) + $a - $b }(100, 1)", "129")]
    [InlineData("let $f := fn($f, $n) { if ($n) then $f($f, $n - 1) || $n else '' } return $f($f, 5)", "12345")]
    [InlineData("fn($a) { for-each(1 to 3, fn($b) { $b + $a }), $a }(10)", "11 12 13 10")]
    [InlineData("fn($a) { let $later := (1 to 3) ! (. + $a) return (fn($a, $b) { $a + $b }(7, 8), $later) }(1)", "15 2 3 4")]
    [InlineData("let $adders := for-each(1 to 3, fn($a) { fn($b) { $a + $b } }) return $adders ! .(10)", "11 12 13")]
    [InlineData("fn($a) { fn($p, $q, $r, $s, $t) { fn($z) { $z }($p + $t) }(1, 2, 3, 4, 5) + $a }(10)", "16")]
    public void ACallerKeepsItsVariables(string expression, string expected) =>
        Assert.Equal(expected, Sheet.Body($"""<xsl:value-of select="{expression}"/>"""));

    [Fact]
    public void ACallerKeepsThemWhenAnErrorIsCaughtBetween() => Assert.Equal("caught 1", Sheet.Run("""
        <xsl:function name="f:try">
          <xsl:param name="action"/>
          <xsl:try select="$action(0)"><xsl:catch select="'caught'"/></xsl:try>
        </xsl:function>
        <xsl:template name="xsl:initial-template">
          <xsl:value-of select="fn($a) { f:try(fn($b) { 1 idiv $b }), $a }(1)"/>
        </xsl:template>
        """));
}
