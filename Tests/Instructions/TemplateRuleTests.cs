namespace Tests.Instructions;

public class TemplateRuleTests
{
    private const string Doc = """<d><a k="1">x</a><a k="2"><b>y</b></a><!--c--><c><b>z</b></c></d>""";

    [Theory]
    [InlineData("b", "b b")]
    [InlineData("a/b | @k[. = 1]", "k b")]
    [InlineData("/d//b", "b b")]
    [InlineData("a[2]", "a")]
    [InlineData("*[last()][not(self::b)]", "d c")]
    [InlineData("d/(a | c)/b", "b b")]
    [InlineData("(//b)[2]/text()", "z")]
    [InlineData("* except (a | b)", "d c")]
    [InlineData("a/descendant::text()", "x y")]
    [InlineData("*[@k = current()/@k]", "a a")]
    [InlineData("~element(a | c)", "a a c")]
    [InlineData("*[xs:integer(.) = 1]", "")]
    public void PatternMatches(string pattern, string expected) => Assert.Equal(expected, Sheet.Run($$"""
        <xsl:mode name="m" on-no-match="deep-skip"/>
        <xsl:template match="/"><xsl:apply-templates select="//node() | //@*" mode="m"/></xsl:template>
        <xsl:template match="{{pattern}}" mode="m"><xsl:sequence select="name()[.] otherwise string()"/></xsl:template>
        """, Doc));

    [Theory]
    [InlineData("""<a x="1"><xsl:attribute name="x">2</xsl:attribute></a>""", """<a x="2"/>""")]
    [InlineData("""<a x="1"><xsl:text/><xsl:attribute name="y">2</xsl:attribute></a>""", """<a x="1" y="2"/>""")]
    [InlineData("""<a x="{1}"><xsl:sequence select="[attribute #y { 2 }]"/></a>""", """<a x="1" y="2"/>""")]
    [InlineData("""<a x="{1}" y="&lt;"><b/>c</a>""", """<a x="1" y="&lt;"><b/>c</a>""")]
    public void ContentCanAddToALiteralStartTag(string instructions, string result) =>
        Assert.Equal(result, Sheet.Body(instructions));

    [Fact]
    public void AnAttributeCannotFollowAChildOfALiteralElement() => Assert.Equal(
        "XTDE0410", Sheet.Error(() => Sheet.Body("""<a x="1"><b/><xsl:attribute name="y"/></a>""")));

    [Fact]
    public void NextMatchGoesDownThePriorities() => Assert.Equal("[(x)]", Sheet.Run("""
        <xsl:template match="a[@k]">[<xsl:next-match/>]</xsl:template>
        <xsl:template match="a">(<xsl:next-match/>)</xsl:template>
        """, "<a k=''>x</a>"));

    [Theory]
    [InlineData("3.0", "plain")]
    [InlineData("4.0", "union")]
    public void AUnionHasOnePriorityOnlyFromVersion4(string version, string expected) =>
        Assert.Equal(expected, Sheet.Run("""
            <xsl:template match="a | x/y">union</xsl:template>
            <xsl:template match="a">plain</xsl:template>
            """, "<a/>", version));

    [Fact]
    public void ShallowCopyKeepsAllButWhatARuleChanges() => Assert.Equal(
        """<d><a k="1">x</a><a k="2"><B/></a><!--c--><c><B/></c></d>""",
        Sheet.Run("""<xsl:mode on-no-match="shallow-copy"/><xsl:template match="b"><B/></xsl:template>""", Doc));

    [Fact]
    public void TunnelParametersPassThroughBuiltInRules() => Assert.Equal("x7-7-", Sheet.Run("""
        <xsl:template match="/">
          <xsl:apply-templates><xsl:with-param name="t" select="7" tunnel="yes"/></xsl:apply-templates>
        </xsl:template>
        <xsl:template match="b"><xsl:call-template name="show"/></xsl:template>
        <xsl:template name="show" expand-text="yes">
          <xsl:param name="t" tunnel="yes"/><xsl:param name="u">-</xsl:param>{$t}{$u}</xsl:template>
        """, Doc));

    [Fact]
    public void TailCallsHaveNoLimitAndOtherCallsGoDeep() => Assert.Equal("done 45000150000 50000", Sheet.Run("""
        <xsl:template name="xsl:initial-template">
          <xsl:call-template name="down"><xsl:with-param name="n" select="300000"/></xsl:call-template>
          <xsl:sequence select="f:sum(300000, 0), f:depth(50000)"/>
        </xsl:template>
        <xsl:template name="down">
          <xsl:param name="n"/>
          <xsl:if test="$n > 0" else="'done'">
            <xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
          </xsl:if>
        </xsl:template>
        <xsl:function name="f:sum" as="xs:integer">
          <xsl:param name="n"/><xsl:param name="sum"/>
          <xsl:sequence select="if ($n = 0) then $sum else f:sum($n - 1, $sum + $n)"/>
        </xsl:function>
        <xsl:function name="f:depth">
          <xsl:param name="n"/><xsl:sequence select="if ($n = 0) then 0 else 1 + f:depth($n - 1)"/>
        </xsl:function>
        """));

    [Fact]
    public void KeysAndSortsWorkTogether() => Assert.Equal("z,y", Sheet.Run("""
        <xsl:key name="named" match="*" use="name()"/>
        <xsl:template match="/">
          <xsl:for-each select="key('named', 'b')" separator=",">
            <xsl:sort order="descending"/><xsl:value-of select="."/>
          </xsl:for-each>
        </xsl:template>
        """, Doc));

    [Fact]
    public void NamespacesAreRepaired() => Assert.Equal(
        """<p:e xmlns:p="urn:1" xmlns:p_0="urn:2" p_0:a="1 2"><n/></p:e>""",
        Sheet.Body("""
            <xsl:element name="p:e" namespace="urn:1">
              <xsl:attribute name="p:a" namespace="urn:2" select="1, 2"/><n/>
            </xsl:element>
            """));
}
