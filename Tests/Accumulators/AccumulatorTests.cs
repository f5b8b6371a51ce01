namespace Tests.Accumulators;

public class AccumulatorTests
{
    private const string Document = "<d v='0'><s n='1'><t>A</t><s n='2'><t>B</t></s></s><s n='3'><t>C</t><p/></s></d>";
    private const string Counting = """<xsl:accumulator-rule match="s" select="$value + 1"/>""";

    [Theory]
    [InlineData("//s ! accumulator-before('a')", "1 2 3")]
    [InlineData("//s ! accumulator-after('a')", "2 2 3")]
    [InlineData("reverse(//t) ! accumulator-before(#a)", "3 2 1")]
    [InlineData("accumulator-after('a'), accumulator-before('a')", "3 0")]
    [InlineData("document { //s[@n = 3] }//t ! accumulator-before('a')", "1")]
    [InlineData("copy-of(//s[@n = 3])/t ! accumulator-before('a')", "3")]
    [InlineData("copy-of(copy-of(d/s[1])/s)/t/text() ! accumulator-before('a')", "2")]
    [InlineData("snapshot(//t[. = 'B'])/ancestor::node() ! accumulator-after('a')", "3 3 2 2")]
    [InlineData("snapshot(//@n[. = 3])/.. ! accumulator-before('a')", "3")]
    public void HasAValueBeforeAndAfterEachNode(string query, string expected) =>
        Assert.Equal(expected, Run(Counting, query));

    [Fact]
    public void VisitsEachNodeTwiceAndUsesTheLastRule() => Assert.Equal(
        "0 d ( t /t ( t /t ) ) ( t /t p /p ) /d",
        Run(
            """
            <xsl:accumulator-rule match="* | @*" select="$value, name()"/>
            <xsl:accumulator-rule match="*" phase="end" select="$value, '/' || name()"/>
            <xsl:accumulator-rule match="s" select="$value, '('"/>
            <xsl:accumulator-rule match="s" phase="end" select="$value, ')'"/>
            """,
            "accumulator-after('a')"));

    [Theory]
    [InlineData("no", "1")]
    [InlineData("yes", "3")]
    public void CopiesValuesWithCopyOfOnlyIfAsked(string copies, string expected) => Assert.Equal(
        expected,
        Sheet.Run(
            Declare(Counting) + $"""
            <xsl:template match="/">
              <xsl:variable name="s" as="element()">
                <xsl:copy-of select="d/s[2]" copy-accumulators="{copies}"/>
              </xsl:variable>
              <xsl:sequence select="$s/accumulator-before('a')"/>
            </xsl:template>
            """,
            Document));

    [Theory]
    [InlineData("$last ! string(.)", "C")]
    [InlineData("$last ! string-join(ancestor::*/@*)", "03")]
    [InlineData("count($last/../*), count($last/preceding::*)", "1 0")]
    [InlineData("$last is (//t)[3]", "false")]
    [InlineData("(//t)[3] ! accumulator-before('a') ! string(.)", "B")]
    [InlineData("$last ! accumulator-before('a')", "0")]
    public void CapturesASnapshotWithoutAccumulatorValues(string query, string expected) => Assert.Equal(
        expected,
        Run(
            """<xsl:accumulator-rule match="t" phase="end" capture="yes" select="."/>""",
            $"let $last := accumulator-after('a') return ({query})"));

    [Theory]
    [InlineData("match='t' capture='no'", "(//t)[3]")]
    [InlineData("match='text()' capture='yes'", "(//text())[3]")]
    public void SeesTheNodeItselfUnlessItCapturesAnElement(string attributes, string node) => Assert.Equal(
        "true",
        Run($"""<xsl:accumulator-rule {attributes} phase="end" select="."/>""", $"accumulator-after('a') is {node}"));

    [Fact]
    public void RaisesAnErrorOnlyForValuesThatComeAfterIt()
    {
        const string Failing = """<xsl:accumulator-rule match="s" select="10 idiv (2 - xs:integer(@n))"/>""";
        Assert.Equal("10", Run(Failing, "d/s[1]/t/accumulator-after('a')"));
        Assert.Equal("FOAR0001", Sheet.Error(() => Run(Failing, "d/s[2]/accumulator-before('a')")));
    }

    [Fact]
    public void LetsARuleReadItsOwnEarlierValues() => Assert.Equal(
        "0 5",
        Run(
            """
            <xsl:accumulator-rule match="s" select="@n + 4"/>
            <xsl:accumulator-rule match="d" phase="end" select="accumulator-before('a'), s[1]/accumulator-before('a')"/>
            """,
            "accumulator-after('a')"));

    [Theory]
    [InlineData("match='s' select=\"../accumulator-after('a')\"", "accumulator-after('a')", "XTDE3400")]
    [InlineData("match='none' select=\"1 + accumulator-before('a')\"", "1", "XTDE3400")]
    [InlineData("match='s' capture='yes'", "1", "XTSE3355")]
    [InlineData("match='s'", "accumulator-after('b')", "XTDE3340")]
    [InlineData("match='s'", "fn() { accumulator-after('a') }()", "XTDE3350")]
    [InlineData("match='s'", "d/@v/accumulator-after('a')", "XTTE3360")]
    public void RefusesMisuse(string attributes, string query, string code) =>
        Assert.Equal(code, Sheet.Error(() => Run($"<xsl:accumulator-rule {attributes}/>", query)));

    [Theory]
    [InlineData("", ".", "XTDE3362")]
    [InlineData("", "snapshot(d)", "XTDE3362")]
    [InlineData("a a", ".", "XTSE3300")]
    [InlineData("a #all", ".", "XTSE3300")]
    [InlineData("b", ".", "XTSE3300")]
    public void AppliesToTheInputOnlyIfTheModeUsesIt(string used, string node, string code) =>
        Assert.Equal(code, Sheet.Error(() => Run(Counting, $"{node} ! accumulator-after('a')", used)));

    [Theory]
    [InlineData("snapshot(//s[@n = 2])/root()", """<d v="0"><s n="1"><s n="2"><t>B</t></s></s></d>""")]
    [InlineData("snapshot(//@n[. = 3])/root()", """<d v="0"><s n="3"/></d>""")]
    [InlineData("snapshot(d/namespace::xml) ! (name(), name(..))", "xml d")]
    [InlineData("copy-of((1, //p)) ! (if (. instance of node()) then count(..) else .)", "1 0")]
    public void CopiesWithAndWithoutAncestors(string query, string expected) =>
        Assert.Equal(expected, Run(Counting, query));

    private static string Declare(string rules, string used = "#all") => $"""
        <xsl:mode use-accumulators="{used}"/>
        <xsl:accumulator name="a" initial-value="0">{rules}</xsl:accumulator>
        """;

    private static string Run(string rules, string query, string used = "a") => Sheet.Run(
        $"""{Declare(rules, used)}<xsl:template match="/"><xsl:sequence select="{query}"/></xsl:template>""", Document);
}
