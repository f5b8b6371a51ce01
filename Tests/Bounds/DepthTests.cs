using XPath.Core;
using static Tests.Bounds.Hostile;

namespace Tests.Bounds;

/// <summary>Whatever is deep gives its result or a located error, on a host thread of 256 KB.</summary>
public class DepthTests
{
    private const string Countdown = """
        <xsl:function name="f:sum">
          <xsl:param name="n"/>
          <xsl:sequence select="if ($n = 0) then 0 else data([[$n]]) + f:sum($n - 1)"/>
        </xsl:function>
        <xsl:function name="f:last">
          <xsl:param name="n"/>
          <xsl:sequence select="if ($n = 0) then 'done' else f:last($n - 1)"/>
        </xsl:function>
        <xsl:template name="nest">
          <xsl:param name="n"/>
          <xsl:if test="$n">
            <a><xsl:call-template name="nest"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></a>
          </xsl:if>
        </xsl:template>
        <xsl:template name="last">
          <xsl:param name="n"/>
          <xsl:if test="$n = 0">done</xsl:if>
          <xsl:if test="$n">
            <xsl:call-template name="last"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
          </xsl:if>
        </xsl:template>
        """;

    private static readonly Dictionary<string, (string Declarations, string Result)> Finite = new()
    {
        ["function"] = (Countdown + Root(ValueOf("f:sum(50000)")), "1250025000"),
        ["tail function"] = (Countdown + Root(ValueOf("f:last(300000)")), "done"),
        ["template"] = (
            Countdown + Root($"""<xsl:variable name="v">{Call("nest", 50_000)}</xsl:variable>{ValueOf("count($v//a)")}"""),
            "50000"),
        ["tail template"] = (Countdown + Root(Call("last", 300_000)), "done"),
        ["instructions"] = (Root(Times(5000, """<xsl:if test="r">""") + "in" + Times(5000, "</xsl:if>")), "in"),
        ["steps"] = (Root(ValueOf($"name(r{Times(5000, "/self::r")})")), "r"),
        ["globals"] = (
            Times(3000, """<xsl:variable name="v#" select="$v^ + 1"/>""") + """<xsl:variable name="v3000" select="0"/>"""
                + Root(ValueOf("$v0")),
            "3000"),
        ["attribute sets"] = (
            Times(3000, """<xsl:attribute-set name="s#" use-attribute-sets="s^"/>""")
                + """<xsl:attribute-set name="s3000"><xsl:attribute name="b"/></xsl:attribute-set>"""
                + Root("""<a xsl:use-attribute-sets="s0"/>"""),
            """<a b=""/>"""),
        ["JSON"] = (
            Root(ValueOf("""
                let $text := string-join((replicate('[', 9000), replicate(']', 9000)))
                return serialize(parse-json($text), { 'method': 'json' }) = $text
                """)),
            "true"),
    };

    private static readonly Dictionary<string, (string Declarations, string Code)> Endless = new()
    {
        ["function"] = (Countdown + Root(ValueOf("f:sum(-1)")), "LimitExceeded"),
        ["expression"] = (Root(ValueOf(Times(5000, "("))), "LimitExceeded"),
        ["type"] = (Root(ValueOf($". instance of {Times(5000, "array(")}")), "LimitExceeded"),
        ["regex"] = (Root(ValueOf($"matches(., '{Times(5000, "(")}')")), "LimitExceeded"),
        ["JSON"] = (Root(ValueOf("parse-json(string-join(replicate('[', 20000)))")), "LimitExceeded"),
        ["variable"] = ("""<xsl:variable name="v" select="f:v()"/><xsl:function name="f:v">""" + ValueOf("$v")
            + "</xsl:function>" + Root(ValueOf("$v")), "XTDE0640"),
        ["key"] = ("""<xsl:key name="k" match="r" use="key('k', 1)"/>""" + Root(ValueOf("key('k', 1)")), "XTDE0640"),
        ["attribute set"] = (
            """<xsl:attribute-set name="a" use-attribute-sets="b"/><xsl:attribute-set name="b" use-attribute-sets="a"/>""",
            "XTSE0720"),
        ["import"] = ("""<xsl:import href="urn:main"/>""", "XTSE0210"),
        ["type that doubles"] = (
            Times(12, """<xsl:item-type name="f:t#" as="(array(f:t^) | map(xs:string, f:t^))"/>""")
                + """<xsl:item-type name="f:t12" as="xs:string"/><xsl:variable name="v" as="f:t0" select="r"/>"""
                + Root(ValueOf("$v")),
            "XTTE0570"),
    };

    public static TheoryData<string> FiniteNames => [.. Finite.Keys];

    public static TheoryData<string> EndlessNames => [.. Endless.Keys];

    [Theory]
    [MemberData(nameof(FiniteNames))]
    public void WhatIsMerelyDeepGivesItsResult(string name) =>
        Assert.Equal(Finite[name].Result, OnSmallStack(() => Transform(Finite[name].Declarations)));

    [Theory]
    [MemberData(nameof(EndlessNames))]
    public void WhatHasNoEndGivesAShortLocatedError(string name)
    {
        var error = Assert.ThrowsAny<ProcessingException>(
            () => OnSmallStack(() => Transform(Endless[name].Declarations)));
        Assert.Equal(Endless[name].Code, error.Code.Name);
        Assert.InRange(error.Line, 5, 30);
        Assert.InRange(error.Description.Length, 10, 3000);
    }

    [Fact]
    public void ADeepDocumentIsCopiedByTemplates()
    {
        string xml = Times(9999, "<a>") + "<a/>" + Times(9999, "</a>");
        Assert.Equal(xml, OnSmallStack(() => Transform("""<xsl:mode on-no-match="shallow-copy"/>""", xml)));
    }

    [Fact]
    public void ADeepQueryIsCompiled() => Assert.Equal("1", OnSmallStack(
        () => XPathQuery.Compile(Times(400, "abs(") + "1" + Times(400, ")")).Evaluate().ToString()));

    [Theory]
    [InlineData(1000, 1, "1000")]
    [InlineData(40, 2, "refused")]
    public void ImportsFormALongChainButDoNotDouble(int modules, int imports, string result)
    {
        ResourcePolicy policy = ResourcePolicy.None.WithLimit(ResourceLimit.Nesting, 2000).WithResolver(uri =>
        {
            int number = int.Parse(uri["urn:".Length..], System.Globalization.CultureInfo.InvariantCulture);
            return Source.FromString(Sheet.Wrap(number == modules
                ? Root($"{number}")
                : Times(imports, $"""<xsl:import href="urn:{number + 1}"/>""") + Root("<xsl:apply-imports/>")));
        });
        string Run() => OnSmallStack(() => Transform("""<xsl:import href="urn:1"/>""", policy: policy));
        if (result == "refused")
            Assert.Contains("--limit nesting=", Assert.Throws<CompilationException>(Run).Message);
        else
            Assert.Equal(result, Run());
    }

    private static string Call(string template, int n) =>
        $"""<xsl:call-template name="{template}"><xsl:with-param name="n" select="{n}"/></xsl:call-template>""";
}
