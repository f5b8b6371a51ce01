using System.Text.RegularExpressions;
using CsCheck;
using XPath.Core;

namespace Tests.Functions;

/// <summary>The short ways of taking a text apart give what the long ones give.</summary>
public class TextPartTests
{
    [Fact]
    public void WhitespaceIsCollapsedAtAnyOffset() => Seeded.Check(
        Gen.String[Gen.Char["abcdefg  \t\n\r\u00A0\u0001"], 0, 60],
        text => Assert.Equal(Regex.Replace(text, "[ \t\r\n]+", " ").Trim(' '), XmlCharacters.Collapse(text).ToString()),
        count: 3000);

    [Theory]
    [InlineData("string-length(r/a) > 0, string-length(r/b) > 0, string-length(r/none) > 0", "true false false")]
    [InlineData("string-length(r/a) = 0, string-length(r/b) eq 0, string-length(r/a) != 0.0", "false true true")]
    [InlineData("string-length(r/b) >= 0, string-length(r/a) > 1, 0 > string-length(r/a)", "true false false")]
    [InlineData("string-length(count(r/none)) > 0", "true")]
    public void ALengthIsComparedWithZero(string expression, string expected) =>
        Assert.Equal(expected, Sheet.Body($"""<xsl:value-of select="{expression}"/>""", "<r><a>x</a><b/></r>"));

    [Fact]
    public void TheLengthOfSeveralItemsIsStillAnError() => Assert.Equal(
        "XPTY0004", Sheet.Error(() => Sheet.Body("""<xsl:if test="string-length(r/*) > 0">x</xsl:if>""", "<r><a/><b/></r>")));

    [Theory]
    [InlineData("position(), .", "1 a|2 |3 b")]
    [InlineData("last(), .", "3 a|3 |3 b")]
    public void ALoopOverTokensHasItsFocus(string select, string expected) => Assert.Equal(expected, Sheet.Body(
        $"""<xsl:for-each select="tokenize(., ',')" separator="|"><xsl:value-of select="{select}"/></xsl:for-each>""",
        "<r>a,,b</r>"));

    [Theory]
    [InlineData("substring($m, 1)")]
    [InlineData("substring('a', $m)")]
    [InlineData("contains('a', $m)")]
    [InlineData("substring-after($m, 'a')")]
    [InlineData("string-length($m)")]
    public void AMapThatIsTakenForTextIsBlamedInItsCall(string call)
    {
        string line = $"""<xsl:value-of select="concat(1, 2, {call})"/>""";
        string body = "<xsl:variable name='m' select='map { 1: name(*) }'/><xsl:value-of select='count($m)'/>\n" + line;
        ProcessingException error = Assert.ThrowsAny<ProcessingException>(() => Sheet.Body(body, "<r/>", version: "1.0"));
        int start = line.IndexOf(call, StringComparison.Ordinal) + 1;
        Assert.InRange(error.Column, start, start + call.Length);
    }

    [Fact]
    public void AnErrorInALoopIsNotBlamedOnItsTokens() => Assert.Equal(1, Assert.ThrowsAny<ProcessingException>(
        () => Sheet.Body(
            "<e>x\n<xsl:for-each select='tokenize(.)'><xsl:attribute name='a'/></xsl:for-each></e>", "<r>a</r>")).Column);

    [Fact]
    public void ACalledTemplateCanCountTheTokens() => Assert.Equal("22", Sheet.Run(
        """
        <xsl:template match="/">
          <xsl:for-each select="tokenize(.)"><xsl:call-template name="size"/></xsl:for-each>
        </xsl:template>
        <xsl:template name="size"><xsl:value-of select="last()"/></xsl:template>
        """,
        "<r>a b</r>"));

    [Fact]
    public void TextBetweenMatchesCountsThoughItIsNotRead() => Assert.Equal("2/5 4/5 ", Sheet.Body("""
        <xsl:analyze-string select="'a1b2c'" regex="[0-9]">
          <xsl:matching-substring><xsl:value-of select="position() || '/' || last() || ' '"/></xsl:matching-substring>
        </xsl:analyze-string>
        """));
}
