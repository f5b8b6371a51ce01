using XPath.Core;
using Xslt.Compiler;

namespace Tests.Modes;

public class ModeTests
{
    [Fact]
    public void AnEnclosingModeIsTheDefaultWithinItAndTakesNoOtherRules() => Assert.Equal("[(x)]", Sheet.Run(
        """
        <xsl:mode name="m">
          <xsl:template match="a">[<xsl:apply-templates/>]</xsl:template>
          <xsl:template match="b">(<xsl:apply-templates/>)</xsl:template>
        </xsl:mode>
        <xsl:template match="text()" mode="#all">all</xsl:template>
        <xsl:template match="/"><xsl:apply-templates mode="m"/></xsl:template>
        """,
        "<a><b>x</b></a>"));

    [Theory]
    [InlineData("XTSE4005", "<xsl:mode><xsl:template match='a'/></xsl:mode>")]
    [InlineData("XTSE4010", "<xsl:mode name='m'><xsl:template match='a' name='t'/></xsl:mode>")]
    [InlineData("XTSE4015", "<xsl:mode name='m'><xsl:template match='a' default-mode='n'/></xsl:mode>")]
    [InlineData("XTSE4020",
        "<xsl:mode name='m'><xsl:template match='a'/></xsl:mode><xsl:template match='b' mode='m'/>")]
    [InlineData("XTSE4025", "<xsl:mode name='m'><xsl:template match='a'/></xsl:mode><xsl:mode name='m'/>")]
    [InlineData("XTSE4040", "<xsl:mode as='xs:string'/><xsl:template match='a' mode='#all' as='xs:integer'/>")]
    [InlineData("XTSE0020", "<xsl:mode typed='maybe'/>")]
    [InlineData("XTTE3100", "<xsl:mode typed='~map(*)'/>")]
    [InlineData("XTTE0505", "<xsl:mode as='map(*)'/>")]
    public void AModeHasItsErrors(string code, string declarations) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Run(declarations, "<a>x</a>")));

    [Fact]
    public void ARuleForSeveralModesGetsTheTypeOfEach() => Assert.Equal("xs:double xs:string", Sheet.Run("""
        <xsl:mode name="d" as="xs:double"/><xsl:mode name="s" as="xs:string"/>
        <xsl:template match="." mode="#all">1</xsl:template>
        <xsl:template name="xsl:initial-template">
          <xsl:sequence select="(#d, #s) ! type-of(apply-templates(0, {'mode': .}))"/>
        </xsl:template>
        """));

    [Fact]
    public void AnUntypedModeRefusesOtherItemsOnlyFromVersion4()
    {
        const string Declarations = """
            <xsl:mode typed="no"/>
            <xsl:template name="xsl:initial-template"><xsl:apply-templates select="1"/></xsl:template>
            """;
        Assert.Equal("1", Sheet.Run(Declarations, version: "3.0"));
        Assert.Equal("XTTE3100", Sheet.Error(() => Sheet.Run(Declarations)));
    }

    [Theory]
    [InlineData("3.0", "default")]
    [InlineData("4.0", "given")]
    public void NextMatchPassesParametersOnOnlyFromVersion4(string version, string expected) => Assert.Equal(
        expected,
        Sheet.Run(
            """
            <xsl:template match="/">
              <xsl:apply-templates><xsl:with-param name="p" select="'given'"/></xsl:apply-templates>
            </xsl:template>
            <xsl:template match="a"><xsl:next-match/></xsl:template>
            <xsl:template match="*"><xsl:param name="p" select="'default'"/><xsl:value-of select="$p"/></xsl:template>
            """,
            "<a/>",
            version));

    [Fact]
    public void ForcingVersion4WarnsOfAUnionWhosePriorityChanges()
    {
        var logger = new ListLogger();
        string rules = """<xsl:template match="a | b/c"/><xsl:template match="d | e"/>""";
        Source source = Source.FromString(Sheet.Wrap(rules, "3.0"));
        XsltCompiler.Compile(source, new() { ForceVersion4 = true, Logger = logger });
        Assert.Contains("priority 0.5", Assert.Single(logger.Lines));
    }

    [Fact]
    public void TunnelParametersStopAtAnAttributeSet() => Assert.Equal("""<e a="0"/>""", Sheet.Run(
        """
        <xsl:template match="/">
          <xsl:apply-templates><xsl:with-param name="t" select="1" tunnel="yes"/></xsl:apply-templates>
        </xsl:template>
        <xsl:template match="a"><e xsl:use-attribute-sets="s"/></xsl:template>
        <xsl:attribute-set name="s">
          <xsl:attribute name="a"><xsl:call-template name="t"/></xsl:attribute>
        </xsl:attribute-set>
        <xsl:template name="t" expand-text="yes"><xsl:param name="t" select="0" tunnel="yes"/>{$t}</xsl:template>
        """,
        "<a/>"));

    [Theory]
    [InlineData("{}", "m:0:1")]
    [InlineData("{'mode': '#unnamed'}", "7")]
    [InlineData("{'mode': #m, 'params': {#p: 2}, 'tunnel-params': {#t: 3}}", "m:2:3")]
    [InlineData("{'mode': '#current'}", "n")]
    public void TheFunctionAppliesTemplates(string options, string expected) =>
        Assert.Equal(expected, ApplyWith(options));

    [Theory]
    [InlineData("#n")]
    [InlineData("#hidden")]
    public void TheFunctionTakesOnlyDeclaredPublicModes(string mode) =>
        Assert.Equal("XTDE0565", Sheet.Error(() => ApplyWith($"{{'mode': {mode}}}")));

    private static string ApplyWith(string options) => Sheet.Run(
        $$"""
        <xsl:mode name="m"/><xsl:mode name="hidden" visibility="private"/>
        <xsl:template match="/">
          <xsl:apply-templates mode="n"><xsl:with-param name="t" select="1" tunnel="yes"/></xsl:apply-templates>
        </xsl:template>
        <xsl:template match="a" mode="n">
          <xsl:sequence default-mode="m" select="apply-templates(7, {{options}})"/>
        </xsl:template>
        <xsl:template match="~xs:integer" mode="n">n</xsl:template>
        <xsl:template match="." mode="m" expand-text="yes">
          <xsl:param name="p" select="0"/><xsl:param name="t" tunnel="yes"/>m:{$p}:{$t}</xsl:template>
        """,
        "<a/>");
}
