namespace Tests.Instructions.Flow;

public class AnalyzeStringTests
{
    [Theory]
    [InlineData("regex='\\d+'", "{position()}/{last()}", "a[2/4]b[4/4]")]
    [InlineData("regex='(\\d)(\\d)?'", "{regex-group(2)}{regex-group(1)}{regex-group(7)}", "a[21]b[3]")]
    [InlineData("regex='(?&lt;first>\\d)\\d'", "{regex-group('first')}@{regex-groups()?first?position}", "a[1@2]b3")]
    [InlineData("regex='(?&lt;first>\\d)(\\d)'", "{regex-group(1)}-{regex-group(2)}", "a[-2]b3")]
    [InlineData("regex='B' flags='i'", "{.}", "a12[b]3")]
    [InlineData("regex='(?=b)'", "{.}", "a12[]b3")]
    [InlineData("compiled-regex=\"regex('A', 'i')\"", "{regex-group(0)}", "[a]12b3")]
    [InlineData("regex='(a)'", "{regex-group#1(1)}{fn() { regex-group(1) }()}", "[a]12b3")]
    public void ProcessesEachSegment(string regex, string match, string expected) =>
        Assert.Equal(expected, Sheet.Body(Analyze(regex, match)));

    [Fact]
    public void HidesTheCapturedGroupsFromPatterns() => Assert.Equal(
        "[xx]12b3",
        Sheet.Body(Analyze(
            "regex='(a)'",
            "<xsl:for-each-group select='1, 2' group-starting-with='.[not(regex-group(1))]'>x</xsl:for-each-group>")));

    [Theory]
    [InlineData("regex='('", "XTDE1140")]
    [InlineData("regex='a' flags='z'", "XTDE1145")]
    [InlineData("", "XTSE1132")]
    [InlineData("flags='i' compiled-regex=\"regex('a')\"", "XTSE1132")]
    public void RefusesABadExpression(string regex, string code) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Body(Analyze(regex, ""))));

    private static string Analyze(string regex, string match) => $"""
        <xsl:analyze-string select="'a12b3'" {regex} expand-text="yes">
          <xsl:matching-substring>[{match}]</xsl:matching-substring>
          <xsl:non-matching-substring select="."/>
        </xsl:analyze-string>
        """;
}
