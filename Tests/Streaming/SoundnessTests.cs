using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Streaming;

/// <summary>What a streamed run cannot know it refuses, and what it can know does not depend on the windows.</summary>
public sealed class SoundnessTests
{
    private const string Book =
        """<r><s n="1"><p>1</p><s n="2"><p>2</p><p>3</p></s><p>4</p></s><s n="3"><p>5</p></s></r>""";

    [Theory]
    [InlineData("count(.//s[not(has-children())])", "0")]
    [InlineData("count((., .)/s)", "2")]
    [InlineData("count(s/child::{'p'})", "3")]
    [InlineData("count(page[xs:integer(f:blank())])", "0")]
    [InlineData(".//s/count(.//p)", "4 2 1")]
    [InlineData("(.//s ! head(.)) ! count(p)", "2 2 1")]
    [InlineData("outermost(self::r[1]//s)/@n", "1 3")]
    [InlineData("outermost(.//p/ancestor::*) ! name()", "r")]
    [InlineData("count(distinct-values(.//p/../../namespace::xml/generate-id()))", "2")]
    [InlineData("count(.//p/ancestor::r/namespace::*)", "1")]
    [InlineData("s =!> string() =!> concat(name())", "1234r 5r")]
    [InlineData("for $s as xs:integer in s return $s + 1", "1235 6")]
    public void AValueIsThatOfTheWholeDocument(string expression, string value) => Assert.Equal(
        $"<out>{value}</out>",
        Streamed.Run(
            Streamed.Rule($"""<xsl:value-of select="{expression}"/>""")
            + """<xsl:function name="f:blank"><xsl:sequence select="''"/></xsl:function>""",
            Book));

    [Theory]
    [InlineData("""<xsl:for-each select=".//p/.."><xsl:value-of select="last()"/></xsl:for-each>""", "333")]
    [InlineData(
        """<xsl:for-each select="s/copy-of()"><xsl:value-of xmlns:d="http://exslt.org/dynamic" """
        + """select="d:evaluate('last()')"/></xsl:for-each>""",
        "22")]
    [InlineData(
        """<xsl:variable name="a" as="array(*)"><xsl:array for-each="s" select="string()"/></xsl:variable>"""
        + """<xsl:value-of select="$a?*"/>""",
        "1234 5")]
    [InlineData("""<xsl:for-each-group select=".//p/text()" split-when="$next - foot($group) = 1 and $next/../../@n = 1">"""
        + """[<xsl:value-of select="current-group()"/>]</xsl:for-each-group>""", "[123][45]")]
    public void AnInstructionGivesThatOfTheWholeDocument(string instruction, string value) =>
        Assert.Equal($"<out>{value}</out>", Streamed.Run(Streamed.Rule(instruction), Book));

    [Theory]
    [InlineData("exists($next/preceding-sibling::*)")]
    [InlineData("count($group[1]/../*) = 2")]
    [InlineData("let $n := $next return f:follows($n)")]
    public void AConditionCannotLookAroundTheMembersOfAGroup(string condition) => Assert.Equal(
        "XTSE3430",
        Sheet.Error(() => Streamed.Compile(
            Streamed.Rule($"""<xsl:for-each-group select="s" split-when="{condition}"/>""") + """
                <xsl:function name="f:follows">
                  <xsl:param name="n"/><xsl:sequence select="exists($n/preceding::*)"/>
                </xsl:function>
                """)));

    [Theory]
    [InlineData("""<xsl:value-of select="for $s as xs:string in s return last()"/>""")]
    [InlineData("""<xsl:for-each-group select="s ! .." split-when="string($next) = '1'"/>""")]
    public void WhatWouldFailLateIsRefused(string instruction) =>
        Assert.Equal("XTSE3430", Sheet.Error(() => Streamed.Compile(Streamed.Rule(instruction))));

    /// <summary>No analysis follows a node into the rules of a mode that is chosen at run time.</summary>
    [Theory]
    [InlineData("""<xsl:value-of select="string(..)"/>""")]
    [InlineData("""<xsl:value-of select="count(../*)"/>""")]
    [InlineData("""<xsl:value-of select="count(//p)"/>""")]
    [InlineData("""<xsl:value-of select="count(following-sibling::*)"/>""")]
    [InlineData("""<xsl:value-of select="count(preceding-sibling::*)"/>""")]
    [InlineData("""<xsl:value-of select="count(following::*)"/>""")]
    [InlineData("""<xsl:value-of select="count(preceding::*)"/>""")]
    [InlineData("""<xsl:value-of select="count(key('k', '3'))"/>""")]
    [InlineData("""<xsl:value-of select="count(id('x'))"/>""")]
    [InlineData("""<xsl:value-of select="path()"/>""")]
    [InlineData("""<xsl:copy-of select="/"/>""")]
    [InlineData("""<xsl:number/>""")]
    [InlineData("""<xsl:try select="string(..)"><xsl:catch/></xsl:try>""")]
    public void CodeThatNoPlanCoversFailsWhereItReadsWhatIsNotHeld(string instruction)
    {
        Stylesheet stylesheet = Streamed.Compile(
            Streamed.Rule("""<xsl:sequence select="apply-templates(s, { 'mode': #plain })"/>""") + $"""
                <xsl:key name="k" match="s" use="@n"/><xsl:mode name="plain" visibility="public"/>
                <xsl:template match="s" mode="plain">{instruction}</xsl:template>
                """);
        var error = Assert.ThrowsAny<ProcessingException>(() => Streamed.Run(stylesheet, new Streamed.Pieces([Book])));
        Assert.Equal(("XTSE3430", 6), (error.Code.Name, error.Line));
    }

    [Theory]
    [InlineData("(* except p)[@n != 1]", "14")]
    [InlineData("r/(s | t)/p", "23")]
    [InlineData("s/descendant::s", "145")]
    [InlineData("descendant::p intersect s//s//p", "145")]
    public void APatternThatSelectsFromAboveMatchesInAnyWindow(string pattern, string rest) => Assert.Equal(
        rest,
        Streamed.Run(
            $"""<xsl:mode streamable="yes"/><xsl:template match="{pattern}" version="3.0"/>""", Book));

    [Theory]
    [InlineData("xs:string*")]
    [InlineData("item()*")]
    public void EndlessRecursionThroughATypedRuleReachesTheLimit(string type) => Assert.Equal(
        "LimitExceeded",
        Sheet.Error(() => Sheet.Compile($"""
            <xsl:mode streamable="yes"/>
            <xsl:template match="a" as="{type}"><xsl:sequence select="'x'"/><xsl:apply-templates select="."/></xsl:template>
            """).TransformToString(
                Source.FromString("<a/>"),
                new() { Resources = ResourcePolicy.Default.WithLimit(ResourceLimit.CallDepth, 8000) })));

    [Fact]
    public void FunctionLookupKeepsNoStreamedFocus() => Assert.Equal("XPDY0002", Sheet.Error(() =>
        Streamed.Run(
            Streamed.Rule("""
                <xsl:value-of select="function-lookup(#fn:string, 0)()"
                  xmlns:fn="http://www.w3.org/2005/xpath-functions"/>
                """),
            Book)));

    [Fact]
    public void ACurrentModeThatIsNotStreamableGetsTheWholeDocument()
    {
        Stylesheet stylesheet = Streamed.Compile("""
            <xsl:template name="xsl:initial-template">
              <xsl:source-document href="urn:list" streamable="yes">
                <xsl:apply-templates select="r/a[@last]" mode="#current"/>
              </xsl:source-document>
            </xsl:template>
            <xsl:template match="a"><xsl:value-of select="count(preceding-sibling::a), last()"/></xsl:template>
            """);
        string list = $"""<r>{Repeat("<a/>", 9000)}<a last=""/></r>""";
        var options = new TransformOptions { Resources = ResourcePolicy.None.WithResolver(_ => Source.FromString(list)) };
        Assert.Equal("9000 1", stylesheet.TransformToString(null, options));
    }

    [Fact]
    public void ATemplateThatOverridesAnotherKnowsTheSize()
    {
        const string Xsl = """version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" """;
        var options = new CompileOptions
        {
            PackageSources =
            [
                Source.FromString($"""
                    <xsl:package name="urn:library" {Xsl}>
                      <xsl:mode name="m" streamable="yes" visibility="public"/>
                      <xsl:template match="r" mode="m">
                        <xsl:for-each select="s/copy-of()"><xsl:call-template name="each"/></xsl:for-each>
                      </xsl:template>
                      <xsl:template name="each" visibility="public"/>
                    </xsl:package>
                    """),
            ],
        };
        Stylesheet stylesheet = Streamed.Compile(
            """
            <xsl:use-package name="urn:library"><xsl:override>
              <xsl:template name="each" visibility="public"><xsl:value-of select="last()"/></xsl:template>
            </xsl:override></xsl:use-package>
            <xsl:mode streamable="yes"/><xsl:template match="/"><xsl:apply-templates mode="m"/></xsl:template>
            """,
            options: options);
        Assert.Equal("22", Streamed.Run(stylesheet, new Streamed.Pieces([Book])));
    }

    [Fact]
    public void AGlobalVariableThatReadsTheInputIsToldWhyItCannot() => Assert.Contains(
        "cannot be streamed",
        Assert.ThrowsAny<ProcessingException>(() => Streamed.Run(
            Streamed.Rule("""<xsl:value-of select="$n"/>""") + """<xsl:variable name="n" select="count(//p)"/>""",
            Book)).Message);

    [Fact]
    public void UnderTheFallbackARuleKnowsTheSize() => Assert.Equal("<out>22</out>", Streamed.Run(
        Streamed.Compile(
            Streamed.Rule("""<xsl:apply-templates select="s"/>""")
            + """<xsl:template match="s"><xsl:value-of select="last()"/></xsl:template>""",
            options: new CompileOptions { AllowStreamingFallback = true }),
        new Streamed.Pieces([Book])));

    [Fact]
    public void ACopyInNoNamespaceKeepsTheDefaultFromItsContent() => Assert.Equal(
        """<out><e xmlns="urn:e"><r xmlns:p="urn:p" xmlns=""><p:a/><p:a/></r></e></out>""",
        Streamed.Run(
            Streamed.Rule("""<e xmlns="urn:e"><xsl:copy-of select="."/></e>"""),
            """<r xmlns:p="urn:p"><p:a/><p:a/></r>"""));
}
