using XPath.Core;
using Xslt.Compiler;
using static Tests.Packages.Libraries;

namespace Tests.Packages;

public class OverrideTests
{
    private static readonly XsltPackage Greeter = Compile("urn:greeter", """
        <xsl:variable name="word" as="xs:string" select="'Hello'" visibility="public"/>
        <xsl:variable name="mark" select="'!'"/>
        <xsl:function name="f:name" as="xs:string" visibility="public">world</xsl:function>
        <xsl:function name="f:greet" visibility="final">
          <xsl:param name="end" required="no" select="$mark"/>
          <xsl:text>{$word} {f:name()}{$end}</xsl:text>
        </xsl:function>
        <xsl:function name="f:lookup" visibility="public">{function-lookup(#f:name, 0)()}</xsl:function>
        <xsl:attribute-set name="look" visibility="public"><xsl:attribute name="a">1</xsl:attribute></xsl:attribute-set>
        <xsl:template name="card" visibility="public"><card xsl:use-attribute-sets="look"/></xsl:template>
        <xsl:template name="later" visibility="abstract"/>
        <xsl:template name="now" visibility="public"><xsl:call-template name="later"/></xsl:template>
        <xsl:mode name="m" visibility="public"/>
        <xsl:template match="~xs:integer" mode="m" priority="9">n</xsl:template>
        <xsl:template name="all" visibility="public"><xsl:apply-templates select="1, 2" mode="m"/></xsl:template>
        """);

    [Fact]
    public void OneCompiledLibraryIsOverriddenDifferentlyByEachUser() => Parallel.For(0, 16, i => Assert.Equal(
        $"{i} world!",
        Run(
            Override("urn:greeter", $"""<xsl:variable name="word" as="xs:string" select="'{i}'"/>"""),
            "{f:greet()}",
            Greeter)));

    [Fact]
    public void OriginalReachesEachKindOfOverriddenComponent() => Assert.Equal(
        """Hello, big world!<in><card a="1" b="2"/></in>""",
        Run(
            Override("urn:greeter", """
                <xsl:variable name="word" as="xs:string" select="$xsl:original || ','"/>
                <xsl:function name="f:name" as="xs:string" expand-text="yes">big {xsl:original()}</xsl:function>
                <xsl:attribute-set name="look" use-attribute-sets="xsl:original">
                  <xsl:attribute name="b">2</xsl:attribute>
                </xsl:attribute-set>
                <xsl:template name="card"><in><xsl:call-template name="xsl:original"/></in></xsl:template>
                """),
            """{f:greet()}<xsl:call-template name="card"/>""",
            Greeter));

    [Fact]
    public void TwoPackagesOverrideOneLibraryApartAndTheTopOverridesAgain()
    {
        XsltPackage Middle(string name) => Compile(
            $"urn:{name}",
            Override("urn:greeter", $"""
                <xsl:variable name="word" as="xs:string" select="'{name}'"
                    visibility="{(name == "a" ? "public" : "private")}"/>
                """) + $$"""<xsl:function name="f:{{name}}" visibility="public">{f:greet()}</xsl:function>""",
            Greeter);

        string top = Override("urn:a", """<xsl:variable name="word" as="xs:string" select="$xsl:original || '+'"/>""");
        Assert.Equal("a+ world! b world!", Run(top + Use("urn:b"), "{f:a()} {f:b()}", Middle("a"), Middle("b")));
    }

    [Fact]
    public void RulesOfTheUserComeFirstWhateverTheirPriority() => Assert.Equal("n(n)(n)", Run(
        Override("urn:greeter", """
            <xsl:template match=".[. = 2]" mode="m" priority="-9">(<xsl:next-match/>)</xsl:template>
            """),
        """<xsl:call-template name="all"/><xsl:apply-templates select="2" mode="m"/>""",
        Greeter));

    [Fact]
    public void ADynamicReferenceIgnoresOverrides() => Assert.Equal("world x", Run(
        Override("urn:greeter", """<xsl:function name="f:name" as="xs:string">x</xsl:function>"""),
        "{f:lookup()} {f:name()}",
        Greeter));

    [Fact]
    public void AnAbstractComponentRunsOnlyIfItIsOverridden()
    {
        const string Call = """<xsl:call-template name="now"/>""";
        const string Later = """<xsl:template name="later">x</xsl:template>""";
        Assert.Equal("x", Run(Override("urn:greeter", Later), Call, Greeter));
        Assert.Equal("XTDE3052", Sheet.Error(() => Run(Use("urn:greeter"), Call, Greeter)));
    }

    [Theory]
    [InlineData("XTSE3058", """<xsl:template name="none"/>""")]
    [InlineData("XTSE3060", """<xsl:variable name="mark" select="1"/>""")]
    [InlineData("XTSE3070", """<xsl:variable name="word" select="1"/>""")]
    [InlineData("XTSE3070", """<xsl:template name="card"><xsl:param name="p" required="yes"/></xsl:template>""")]
    [InlineData("XTSE3075", """<xsl:template name="later"><xsl:call-template name="xsl:original"/></xsl:template>""")]
    [InlineData("XTSE3055", """<xsl:template name="card"/><xsl:template name="card"/>""")]
    [InlineData("XTSE3440", """<xsl:template match="a"/>""")]
    [InlineData("XTSE3460", """<xsl:template match="a" mode="m"><xsl:apply-imports/></xsl:template>""")]
    public void AWrongOverrideIsAStaticError(string code, string declaration) =>
        Assert.Equal(code, OnlyError(Override("urn:greeter", declaration), ""));

    [Theory]
    [InlineData("XPST0008", "", "{$mark}")]
    [InlineData("XPST0008", """<xsl:accept component="*" names="*" visibility="hidden"/>""", "{$word}")]
    [InlineData("XTSE3030", """<xsl:accept component="function" names="f:name" visibility="public"/>""", "")]
    [InlineData("XTSE3032", """<xsl:accept component="*" names="card" visibility="public"/>""", "")]
    [InlineData("XTSE3040", """<xsl:accept component="function" names="f:greet#1" visibility="public"/>""", "")]
    [InlineData("XTSE3080", """<xsl:accept component="template" names="later" visibility="abstract"/>""", "")]
    public void VisibilityIsEnforced(string code, string accept, string body) =>
        Assert.Equal(code, OnlyError(Use("urn:greeter", accept), body));

    [Fact]
    public void ANameOfTheLibraryIsFreeOnlyIfItIsHidden()
    {
        const string Own = """<xsl:variable name="word" select="'own'"/><xsl:variable name="mark" select="'?'"/>""";
        const string Hide = """<xsl:accept component="variable" names="word" visibility="hidden"/>""";
        Assert.Equal("XTSE3050", OnlyError(Use("urn:greeter") + Own, ""));
        Assert.Equal("own? Hello world!", Run(Use("urn:greeter", Hide) + Own, "{$word}{$mark} {f:greet()}", Greeter));
    }

    [Fact]
    public void TheMostSpecificExposeWinsAndTypesCrossPackages()
    {
        XsltPackage library = Compile("urn:shapes", """
            <xsl:expose component="variable" names="f:*" visibility="private"/>
            <xsl:expose component="*" names="*" visibility="public"/>
            <xsl:variable name="f:secret" select="1"/>
            <xsl:item-type name="f:size" as="(xs:integer | enum('huge'))"/>
            <xsl:record-type name="f:box"><xsl:field name="side" as="f:size" default="3"/></xsl:record-type>
            """);
        Assert.Equal(
            "3 true false",
            Run(Use("urn:shapes"), "{f:box()?side, f:box('huge') instance of f:box, 1.5 instance of f:size}", library));
        Assert.Equal("XPST0008", Sheet.Error(() => Run(Use("urn:shapes"), "{$f:secret}", library)));
    }

    private static string OnlyError(string declarations, string body) =>
        Assert.Single(Assert.Throws<CompilationException>(() => Link(declarations, body, Greeter)).Errors).Code.Name;
}
