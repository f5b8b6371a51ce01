using static Tests.Bounds.Hostile;

namespace Tests.Bounds;

/// <summary>Code with thousands of parts runs on a host thread of 256 KB.</summary>
public class LongCodeTests
{
    private const string LastOfMany = "<r><e5000>found</e5000></r>";

    [Theory]
    [InlineData("<xsl:choose>{0}</xsl:choose>", "<xsl:when test='r/e#'>found</xsl:when>", "")]
    [InlineData("<xsl:value-of select='r/({0})'/>", "e#", " | ")]
    [InlineData("<xsl:value-of select='{0}'/>", "//e#", " union ")]
    [InlineData("<xsl:if test='{0}'>found</xsl:if>", "name(r/*) = \"e#\"", " or ")]
    [InlineData("<xsl:value-of select='{0}'/>", "r/e#", " || ")]
    [InlineData("<xsl:if test='{0} = 1'>found</xsl:if>", "count(r/e#)", " + ")]
    [InlineData("{0}", "<xsl:variable name='v#' select='r/e#'/><xsl:value-of select='$v#'/>", "")]
    public void FiveThousandPartsFitASmallStack(string whole, string part, string separator) => Assert.Equal(
        "found", OnSmallStack(() => Sheet.Body(whole.Replace("{0}", Numbered(part, separator)), LastOfMany, "3.0")));

    [Theory]
    [InlineData("3.0")]
    [InlineData("4.0")]
    public void APatternCanHaveFiveThousandAlternatives(string version) => Assert.Equal("matched", OnSmallStack(() =>
        Sheet.Run($"<xsl:template match='{Numbered("r/e#", " | ")}'>matched</xsl:template>", LastOfMany, version)));

    /// <summary>
    /// Each level of the recursion first calls another template, so some do with the stack nearly full.
    /// </summary>
    [Fact]
    public void ATemplateCanFirstRunAtAnyDepth()
    {
        string rules = Numbered(
            "<xsl:template match='e#'><xsl:apply-templates/><xsl:if test='(@a + 1) * 2 = 0'/></xsl:template>", "");
        string xml = $"{Numbered("<e#>", "")}found{string.Concat(Numbered("</e#>", " ").Split(' ').Reverse())}";
        Assert.Equal("found", OnSmallStack(() => Sheet.Run(rules, xml)));
    }

    private static string Numbered(string part, string separator) =>
        string.Join(separator, Enumerable.Range(1, 5000).Select(i => part.Replace("#", $"{i}")));
}
