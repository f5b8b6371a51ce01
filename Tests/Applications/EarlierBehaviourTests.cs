namespace Tests.Applications;

/// <summary>What stylesheets that were written for earlier processors count on.</summary>
public class EarlierBehaviourTests
{
    [Theory]
    [InlineData("1.0", "<br>|<a>&lt;<br>&gt;</a>|&lt;br&gt;")]
    [InlineData("2.0", "&lt;br&gt;|<a>&lt;&lt;br&gt;&gt;</a>|&lt;br&gt;")]
    public void OnlyVersionOneKeepsTextUnescapedThroughAVariable(string version, string expected) => Assert.Equal(
        expected,
        Sheet.Body(
            """
            <xsl:variable name="v"><xsl:text disable-output-escaping="yes">&lt;br></xsl:text></xsl:variable>
            <xsl:variable name="w"><a>&lt;<xsl:copy-of select="$v"/>></a></xsl:variable>
            <xsl:copy-of select="$v"/>|<xsl:copy-of select="$w"/>|<xsl:value-of select="$v"/>
            """,
            version: version));

    [Fact]
    public void AnUnescapedDoctypeIsNoTextOutsideTheRoot() => Assert.EndsWith("<!DOCTYPE a><a/>", Sheet.Body("""
        <xsl:result-document standalone="no" omit-xml-declaration="no">
          <xsl:text disable-output-escaping="yes">&lt;!DOCTYPE a></xsl:text><a/>
        </xsl:result-document>
        """));

    [Theory]
    [InlineData("3.0", "map{1:(1.5e2,xs:float(\"2\"),Q{}a)}")]
    [InlineData("4.0", "{1:(150,2,#a)}")]
    public void AdaptiveOutputFollowsTheVersionOfTheCall(string version, string expected) => Assert.Equal(
        expected,
        Sheet.Body(
            """
            <xsl:value-of select="serialize(map{1: (150e0, xs:float(2), xs:QName('a'))}, map{'method': 'adaptive'})"/>
            """,
            version: version));

    [Fact]
    public void AParameterThatOnlyItsTypeRequiresIsMissedOnUseBeforeVersionFour()
    {
        const string Parameter = "<xsl:param name='p' as='item()'/>";
        const string Unused = $"{Parameter}<xsl:template name='xsl:initial-template'>fine</xsl:template>";
        const string Used = $"{Parameter}<xsl:template name='xsl:initial-template'><a b='{{$p}}'/></xsl:template>";
        Assert.Equal("fine", Sheet.Run(Unused, version: "3.0"));
        Assert.Equal("XTDE0050", Sheet.Error(() => Sheet.Run(Used, version: "3.0")));
        Assert.Equal("XTDE0050", Sheet.Error(() => Sheet.Run(Unused)));
    }
}
