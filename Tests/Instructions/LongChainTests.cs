namespace Tests.Instructions;

/// <summary>Attribute sets and template rules that hand on to one another many times.</summary>
public class LongChainTests
{
    private const int Length = 20_000;

    [Fact]
    public void ALongChainOfAttributeSetsIsNoCycle() => Assert.Equal("""<e last="yes"/>""", Sheet.Run($"""
        {ForEach(i => $"<xsl:attribute-set name='s{i}' use-attribute-sets='s{i + 1}'/>")}
        <xsl:attribute-set name="s{Length}"><xsl:attribute name="last">yes</xsl:attribute></xsl:attribute-set>
        <xsl:template name="xsl:initial-template"><e xsl:use-attribute-sets="s0"/></xsl:template>
        """));

    [Fact]
    public void AnAttributeSetCanRecurWithAnotherFocus() =>
        Assert.Equal("""<e a="end"/>""", Sheet.Run(Recurring(next: "(. + 1)[. le 5000]")));

    [Fact]
    public void AnAttributeSetThatRecursWithTheSameFocusIsACycle() =>
        Assert.Equal("XTDE0640", Sheet.Error(() => Sheet.Run(Recurring(next: "."))));

    [Fact]
    public void NextMatchGoesThroughEveryRuleOfALongChainInTurn() => Assert.Equal(
        ForEach(i => $"{i},") + "text",
        Sheet.Run(
            ForEach(i => $"<xsl:template match='r' priority='{-i}'>{i},<xsl:next-match/></xsl:template>"),
            "<r>text</r>"));

    private static string ForEach(Func<int, string> part) => string.Concat(Enumerable.Range(0, Length).Select(part));

    private static string Recurring(string next) => $"""
        <xsl:attribute-set name="s">
          <xsl:attribute name="a">
            <xsl:variable name="inner" as="element()?">
              <xsl:for-each select="{next}"><e xsl:use-attribute-sets="s"/></xsl:for-each>
            </xsl:variable>
            <xsl:sequence select="$inner/@a otherwise 'end'"/>
          </xsl:attribute>
        </xsl:attribute-set>
        <xsl:template name="xsl:initial-template">
          <xsl:for-each select="1"><e xsl:use-attribute-sets="s"/></xsl:for-each>
        </xsl:template>
        """;
}
