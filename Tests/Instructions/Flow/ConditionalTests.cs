namespace Tests.Instructions.Flow;

public class ConditionalTests
{
    [Theory]
    [InlineData("()", "<o>none</o>")]
    [InlineData("'', [[], ''], text { '' }", "<o>none</o>")]
    [InlineData("'', 'x'", "<o>( x)</o>")]
    [InlineData("element #e { }", "<o>(<e/>)</o>")]
    public void AddsContentOnlyAroundItemsThatAreNotVacuous(string items, string expected) => Assert.Equal(
        expected,
        Sheet.Body($"""
            <o>
              <xsl:on-non-empty>(</xsl:on-non-empty>
              <xsl:sequence select="{items}"/>
              <xsl:on-non-empty>)</xsl:on-non-empty>
              <xsl:on-empty>none</xsl:on-empty>
            </o>
            """));

    [Fact]
    public void EvaluatesDeferredContentWithItsOwnVariables() => Assert.Equal(
        "1 2",
        Sheet.Body("""
            <xsl:variable name="v" select="1"/>
            <xsl:on-non-empty select="$v"/>
            <xsl:variable name="v" select="2"/>
            <xsl:sequence select="$v"/>
            """));

    [Fact]
    public void DoesNotEvaluateContentThatIsNotTriggered() =>
        Assert.Equal("<o/>", Sheet.Body("<o><xsl:on-non-empty select='error()'/></o>"));

    [Fact]
    public void DropsWhatIsDeemedEmpty() => Assert.Equal(
        """<o b="1"><d><e/></d></o>""",
        Sheet.Body("""
            <o>
              <xsl:where-populated>
                <xsl:attribute name="a"/>
                <xsl:attribute name="b">1</xsl:attribute>
                <c with="attribute"/>
                <xsl:sequence select="'', {}, [{}, '']"/>
                <xsl:comment/>
                <d><e/></d>
              </xsl:where-populated>
            </o>
            """));

    [Theory]
    [InlineData("2", "low")]
    [InlineData("xs:untypedAtomic('3')", "three")]
    [InlineData("4.0", "other")]
    public void SwitchesOnTheFirstEqualValue(string selector, string expected) => Assert.Equal(
        expected,
        Sheet.Body($"""
            <xsl:switch select="{selector}">
              <xsl:when test="1, 2">low</xsl:when>
              <xsl:when test="2 to 3" select="'three'"/>
              <xsl:otherwise>other</xsl:otherwise>
            </xsl:switch>
            """));

    [Theory]
    [InlineData("<xsl:select><xsl:fallback>no</xsl:fallback> { 'a': 1 }?a + 1 </xsl:select>", "2")]
    [InlineData("<xsl:select xml:space='preserve'> </xsl:select>", "")]
    [InlineData("<xsl:fork><xsl:sequence select='1'/><xsl:sequence select='2'/></xsl:fork>", "1 2")]
    public void SelectsAndForks(string instruction, string expected) => Assert.Equal(expected, Sheet.Body(instruction));

    [Theory]
    [InlineData("<xsl:on-empty/><a/>", "XTSE0010")]
    [InlineData("<xsl:select>1<xsl:fallback/></xsl:select>", "XTSE0010")]
    [InlineData("<xsl:select as='xs:string'>1</xsl:select>", "XPTY0004")]
    [InlineData("<xsl:switch select='()'><xsl:when test='1'/></xsl:switch>", "XPTY0004")]
    [InlineData("<xsl:fork><xsl:for-each-group select='1' group-by='.'/><xsl:sequence/></xsl:fork>", "XTSE0010")]
    public void RefusesMisuse(string instruction, string code) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Body(instruction)));
}
