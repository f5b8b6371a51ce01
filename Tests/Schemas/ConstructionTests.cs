namespace Tests.Schemas;

public class ConstructionTests
{
    private const string Item = """<f:item id="a"><due>2026-01-01</due></f:item>""";

    [Theory]
    [InlineData("""<xsl:copy-of select="*[1]"/>""", "untyped untyped")]
    [InlineData("""<xsl:copy-of select="*[1]" validation="preserve"/>""", "item date")]
    [InlineData("""<xsl:copy-of select="*[1]" validation="strict"/>""", "item date")]
    [InlineData("""<a><xsl:sequence select="*[1]/due"/></a>""", "untyped untyped")]
    [InlineData("""<a xsl:validation="preserve"><xsl:sequence select="*[1]/due"/></a>""", "anyType date")]
    [InlineData("""<a xsl:default-validation="preserve"><xsl:copy-of select="*[1]/due"/></a>""", "anyType date")]
    [InlineData("""<a xsl:validation="preserve"><xsl:copy-of select="*[1]/due"/></a>""", "anyType untyped")]
    [InlineData("""<a><b xsl:type="f:size">3</b></a>""", "untyped untyped")]
    [InlineData("""<a xsl:validation="lax"><b/></a>""", "anyType anyType")]
    [InlineData("""<a xsl:type="f:item" id="x"><due>2026-01-01</due></a>""", "item date")]
    [InlineData(
        """<a xsl:validation="preserve"><xsl:try><b xsl:type="f:size">3</b><xsl:catch/></xsl:try></a>""",
        "anyType size")]
    [InlineData(
        """<a xsl:validation="preserve"><xsl:try><b xsl:type="f:size">0</b>"""
        + """<xsl:catch><c/></xsl:catch></xsl:try></a>""",
        "anyType untyped")]
    public void TheOutermostInstructionHasTheLastWord(string instruction, string types) =>
        Assert.Equal(types, Shop.Body($"""
            <xsl:variable name="v" as="element()">{instruction}</xsl:variable>
            <xsl:value-of select="($v, $v/*[1]) ! local-name-from-QName(node-type-annotation(.)?name)"/>
            """));

    [Theory]
    [InlineData("""<f:item xsl:validation="strict"/>""", "XTTE1510")]
    [InlineData("""<f:hat xsl:validation="strict"/>""", "XTTE1512")]
    [InlineData("""<a xsl:validation="lax"><f:item/></a>""", "XTTE1515")]
    [InlineData("""<a xsl:type="f:hat"/>""", "XTSE1520")]
    [InlineData("""<xsl:attribute name="a" type="f:item"/>""", "XTSE1530")]
    [InlineData("""<xsl:copy-of select="*/@id" type="f:item"/>""", "XTTE1535")]
    [InlineData("""<a><xsl:attribute name="a" type="f:size" select="0"/></a>""", "XTTE1540")]
    [InlineData("""<a><xsl:attribute name="a" type="xs:QName" select="'a'"/></a>""", "XTTE1545")]
    [InlineData($"""<xsl:document validation="strict">{Item}text</xsl:document>""", "XTTE1550")]
    [InlineData(
        $"""<xsl:result-document validation="strict"><f:shop>{Item}{Item}</f:shop></xsl:result-document>""",
        "XTTE1555")]
    [InlineData("""<a><xsl:copy-of select="*/@kind" validation="preserve"/></a>""", "XTTE0950")]
    [InlineData("""<a xsl:schema-role="other"/>""", "XTSE4045")]
    public void WhatIsInvalidHasItsCode(string instruction, string code) =>
        Assert.Equal(code, Sheet.Error(() => Shop.Body(instruction)));

    [Fact]
    public void AnElementGetsDefaultsAndMayRepeatAnId() => Assert.Equal(
        "5 5",
        Shop.Body($"""
            <xsl:variable name="v"><f:shop xsl:validation="strict">{Item}{Item}</f:shop></xsl:variable>
            <xsl:value-of select="$v//attribute(size, f:size)"/>
            """));

    [Theory]
    [InlineData("strict", "f:item", "xxx")]
    [InlineData("yes", "f:item", "xx")]
    [InlineData("lax", "f:hat | f:shoe", "x")]
    public void AStrictModeReadsNamesAsDeclarations(string typed, string pattern, string expected) =>
        Assert.Equal(expected, Shop.Run($"""
            <xsl:mode typed="{typed}" on-no-match="shallow-skip"/><xsl:template match="{pattern}">x</xsl:template>
            """));

    [Theory]
    [InlineData("""<xsl:mode typed="strict"/><xsl:template match="f:hat"/>""", "XTSE3105")]
    [InlineData("""<xsl:mode typed="no"/>""", "XTTE3100")]
    public void AModeChecksTypes(string declarations, string code) =>
        Assert.Equal(code, Sheet.Error(() => Shop.Run(declarations)));

    [Fact]
    public void AValidatedCopyKeepsAccumulatorValues() => Assert.Equal("2", Sheet.Run(
        $"""
        <xsl:import-schema>{Shop.Schema}</xsl:import-schema>
        <xsl:accumulator name="n" initial-value="0">
          <xsl:accumulator-rule match="due" select="$value + 1"/>
        </xsl:accumulator>
        <xsl:mode use-accumulators="n"/>
        <xsl:template match="/">
          <xsl:variable name="v" as="node()">
            <xsl:copy-of select="*" validation="strict" copy-accumulators="yes"/>
          </xsl:variable>
          <xsl:value-of select="$v/*[3]/accumulator-before('n')"/>
        </xsl:template>
        """,
        Shop.Document));
}
