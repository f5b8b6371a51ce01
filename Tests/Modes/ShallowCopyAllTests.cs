namespace Tests.Modes;

public class ShallowCopyAllTests
{
    private const string Doubling =
        """<xsl:template match="~xs:integer"><xsl:sequence select="2 * ."/></xsl:template>""";

    [Theory]
    [InlineData("[]", "[]")]
    [InlineData("{}", "{}")]
    [InlineData("[1, (), (2, 3), [[4], []]]", "[2,(),(4,6),[[8],[]]]")]
    [InlineData("{'z': 1, 'a': (), 'm': [{'value': 2}, {}]}", """{"z":2,"a":(),"m":[{"value":4},{}]}""")]
    [InlineData("[parse-xml('&lt;a>1&lt;/a>')/a, 'x']", """[<a>1</a>,"x"]""")]
    public void TheStructureIsKeptAndRulesChangeTheLeaves(string input, string expected) =>
        Assert.Equal(expected, Apply(input, Doubling));

    [Theory]
    [InlineData("()", "[1,3]")]
    [InlineData("{'value': ()}", "[1,(),3]")]
    [InlineData("{'value': 8}, {'value': (9, 9)}", "[1,8,(9,9),3]")]
    public void EachValueRecordThatComesBackIsAMember(string result, string expected) =>
        Assert.Equal(expected, Apply("[1, 2, 3]", RuleFor("{'value'}[?value = 2]", result)));

    [Fact]
    public void AnEntryIsRemovedOrReplacedInItsPlace() => Assert.Equal(
        """{"x":1,"y":2,"c":3}""",
        Apply("{'a': 1, 'b': 2, 'c': 3}", RuleFor("{'a'}", "()") + RuleFor("{'b'}", "{'x': 1, 'y': 2}")));

    [Theory]
    [InlineData("XPTY0004", "[1]", "{'value'}", "1")]
    [InlineData("XPTY0004", "[1]", "{'value'}", "{'value': 1, 'more': 2}")]
    [InlineData("XTTE3375", "{'a': 1, 'b': 2}", "{'a'}", "1")]
    [InlineData("XTDE3365", "{'a': 1, 'b': 2}", "{'a'}", "{'b': 1}")]
    public void AnyOtherResultIsAnError(string code, string input, string pattern, string result) =>
        Assert.Equal(code, Sheet.Error(() => Apply(input, RuleFor(pattern, result))));

    [Fact]
    public void ParametersAndTunnelParametersReachTheLeaves() => Assert.Equal("""[{"a":[111],"b":112}]""", Apply(
        "[{'a': [1], 'b': 2}]",
        """
        <xsl:template match="~xs:integer">
          <xsl:param name="p"/><xsl:param name="t" tunnel="yes"/>
          <xsl:sequence select=". + $p + $t"/>
        </xsl:template>
        """,
        """<xsl:with-param name="p" select="10"/><xsl:with-param name="t" select="100" tunnel="yes"/>"""));

    [Fact]
    public void DeepNestingIsCopied() => Assert.Equal("2", Sheet.Run($$"""
        <xsl:mode on-no-match="shallow-copy-all"/>{{Doubling}}
        <xsl:template name="xsl:initial-template">
          <xsl:sequence select="fold-left(1 to 9000, 1, fn($in) { [$in] }) => apply-templates() => array:flatten()"/>
        </xsl:template>
        """));

    private static string RuleFor(string pattern, string result) =>
        $"""<xsl:template match="{pattern}"><xsl:sequence select="{result}"/></xsl:template>""";

    private static string Apply(string input, string rules, string parameters = "") => Sheet.Run($"""
        <xsl:output method="adaptive"/>
        <xsl:mode on-no-match="shallow-copy-all"/>{rules}
        <xsl:template name="xsl:initial-template">
          <xsl:apply-templates select="{input}">{parameters}</xsl:apply-templates>
        </xsl:template>
        """);
}
