namespace Tests.Instructions.Flow;

public class GroupingTests
{
    [Theory]
    [InlineData("1 to 6", "group-by='. mod 3'", "(1 4)(2 5)(3 6)")]
    [InlineData("1 to 3", "group-by='., . + 1, .'", "(1)(1 2)(2 3)(3)")]
    [InlineData("1 to 3", "group-by='()'", "")]
    [InlineData("1 to 5", "group-by='. mod 2, . gt 2' composite='yes'", "(1)(2)(3 5)(4)")]
    [InlineData("1, 1.0, 1e0, '1', xs:double('NaN'), xs:float('NaN')", "group-by='.'", "(1 1 1)(1)(NaN NaN)")]
    [InlineData("1, 3, 2, 4, 5", "group-adjacent='. mod 2'", "(1 3)(2 4)(5)")]
    [InlineData("1 to 5", "group-starting-with='.[. mod 2 = 0]'", "(1)(2 3)(4 5)")]
    [InlineData("1 to 5", "group-ending-with='.[. mod 2 = 0]'", "(1 2)(3 4)(5)")]
    [InlineData("1 to 7", "split-when='count($group) = 3'", "(1 2 3)(4 5 6)(7)")]
    [InlineData("1, 2, 5, 6, 9", "split-when='$next ne foot($group) + 1'", "(1 2)(5 6)(9)")]
    [InlineData("1, 9, 3, 2", "merge-when='$group-a = ($group-b ! (. - 1, . + 1))'", "(1 3 2)(9)")]
    [InlineData("1, 2, 3, 1, 2, 1", "merge-when='not($group-a = $group-b)'", "(1 2 3)(1 2)(1)")]
    [InlineData("1, 2, 1", "merge-when='count($group-a) = 1 and count($group-b) = 2 or $group-a = 2'", "(1 2 1)")]
    public void DealsItemsIntoGroups(string population, string method, string expected) =>
        Assert.Equal(expected, Sheet.Body(Groups(population, method, "({current-group()})")));

    [Fact]
    public void ComparesKeysWithTheCollationAndKeepsTheFirst() => Assert.Equal(
        "a2B1",
        Sheet.Body(Groups(
            "'a', 'B', 'A'",
            "group-by='.' collation='http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive'",
            "{current-grouping-key()}{count(current-group())}")));

    [Fact]
    public void GivesTheKeyOfANodeAsAString() => Assert.Equal(
        "true 2;true 1;",
        Sheet.Body(
            Groups("//i", "group-by='@k'", "{current-grouping-key() instance of xs:string, count(current-group())};"),
            "<l><i k='a'/><i k='b'/><i k='a'/></l>"));

    [Fact]
    public void SortsByWhatEachGroupHolds() => Assert.Equal(
        "1/2:1;2/2:0;",
        Sheet.Body(Groups(
            "2, 1, 3",
            "group-by='. mod 2'",
            "<xsl:sort select='-count(current-group())'/>{position()}/{last()}:{current-grouping-key()};")));

    [Theory]
    [InlineData("3.0", "(0.1 0.1)")]
    [InlineData("4.0", "(0.1)(0.1)")]
    public void ComparesADecimalWithADoubleAsItsVersionSays(string version, string expected) => Assert.Equal(
        expected, Sheet.Body(Groups("0.1, 0.1e0", "group-by='.'", "({current-group()})"), version: version));

    [Fact]
    public void KeepsTheGroupInANamedFunctionReference() => Assert.Equal(
        "1 3 2",
        Sheet.Body($"""
            <xsl:variable name="groups" as="fn(*)*">
              {Groups("1 to 3", "group-by='. mod 2'", "<xsl:sequence select='current-group#0'/>")}
            </xsl:variable>
            <xsl:sequence select="$groups ! .()"/>
            """));

    [Fact]
    public void PassesTheGroupToTemplatesUnlessItIsStreamed()
    {
        string rules = $"""
            <xsl:template match="/">{Groups("1, 2", "group-by='0'", "<xsl:call-template name='sum'/>")}</xsl:template>
            <xsl:template name="sum"><xsl:sequence select="sum(current-group())"/></xsl:template>
            """;
        Assert.Equal("3", Sheet.Run(rules, "<a/>"));
        Assert.Equal("XTDE1061", Sheet.Error(() => Sheet.Run($"<xsl:mode streamable='yes'/>{rules}", "<a/>")));
    }

    [Theory]
    [InlineData("", "", "XTSE1080")]
    [InlineData("group-by='.' split-when='1'", "", "XTSE1080")]
    [InlineData("split-when='1' composite='yes'", "", "XTSE1090")]
    [InlineData("group-adjacent='()'", "", "XTTE1100")]
    [InlineData("group-by='.' collation='urn:none'", "", "XTDE1110")]
    [InlineData("group-starting-with='*[current-group()]'", "", "XTSE1060")]
    [InlineData("split-when='1'", "{current-grouping-key()}", "XTDE1071")]
    [InlineData("group-by='.'", "{fn() { current-group() }()}", "XTDE1061")]
    public void RefusesMisuse(string method, string content, string code) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Body(Groups("1, 2", method, content))));

    private static string Groups(string population, string method, string content) =>
        $"""<xsl:for-each-group select="{population}" {method} expand-text="yes">{content}</xsl:for-each-group>""";
}
