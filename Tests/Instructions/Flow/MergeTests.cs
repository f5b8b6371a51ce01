namespace Tests.Instructions.Flow;

public class MergeTests
{
    private const string Key = "<xsl:merge-key select='substring(., 1, 1)'/>";
    private const string First = $"<xsl:merge-source name='a' select=\"'1a', '3a', '3b'\">{Key}</xsl:merge-source>";

    [Fact]
    public void OrdersAGroupBySourceAndThenByInput() => Assert.Equal(
        "1/3 1: 1a [1a];2/3 2: 2d [];3/3 3: 3a 3b 3c 3d [3a 3b];",
        Merge(
            $"""{First}<xsl:merge-source for-each-item="['3c'], ['2d', '3d']" select="?*">{Key}</xsl:merge-source>""",
            "{position()}/{last()} {current-merge-key()}: {current-merge-group()} [{current-merge-group('a')}];"));

    [Fact]
    public void SortsFirstByCompositeKeysIfAsked() => Assert.Equal(
        "3 1 3;1 1 1;2 0 2;",
        Merge(
            """
            <xsl:merge-source select="1 to 3" sort-before-merge="yes">
              <xsl:merge-key select=". mod 2, ." order="descending"/>
            </xsl:merge-source>
            """,
            "{., current-merge-key-array()(1)};"));

    [Theory]
    [InlineData("<xsl:merge-source select=\"'2', '1'\"><xsl:merge-key/></xsl:merge-source>", "XTDE2220")]
    [InlineData("<xsl:merge-source select='1'><xsl:merge-key/></xsl:merge-source>", "XTTE2230")]
    [InlineData("<xsl:merge-source select='()'><xsl:merge-key order='descending'/></xsl:merge-source>", "XTDE2210")]
    [InlineData($"<xsl:merge-source select='()'>{Key}{Key}</xsl:merge-source>", "XTSE2200")]
    [InlineData($"<xsl:merge-source name='a' select='()'>{Key}</xsl:merge-source>", "XTSE3190")]
    [InlineData($"<xsl:merge-source streamable='no' select='()'>{Key}</xsl:merge-source>", "XTSE3195")]
    public void RefusesASourceThatDoesNotFit(string second, string code) =>
        Assert.Equal(code, Sheet.Error(() => Merge(First + second, "")));

    [Theory]
    [InlineData("{current-merge-group('b')}", "XTDE3490")]
    [InlineData("<xsl:call-template name='key'/>", "XTDE3510")]
    public void KeepsTheGroupWithinTheAction(string action, string code) =>
        Assert.Equal(code, Sheet.Error(() => Merge(First, action)));

    [Fact]
    public void AllowsStreamableWithoutDocumentsInVersion3() => Assert.Equal(
        "1", Merge("<xsl:merge-source streamable='no' select='1'><xsl:merge-key/></xsl:merge-source>", "{.}", "3.0"));

    private static string Merge(string sources, string action, string version = "4.0") => Sheet.Run(
        $"""
        <xsl:template name="xsl:initial-template" expand-text="yes">
          <xsl:merge>{sources}<xsl:merge-action>{action}</xsl:merge-action></xsl:merge>
        </xsl:template>
        <xsl:template name="key"><xsl:sequence select="current-merge-key()"/></xsl:template>
        """,
        version: version);
}
