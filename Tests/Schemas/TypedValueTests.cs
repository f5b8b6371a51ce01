namespace Tests.Schemas;

public class TypedValueTests
{
    [Theory]
    [InlineData("*[1]/@size", "10")]
    [InlineData("string(*[1]/@size)", "010")]
    [InlineData("*[1] ! (@size || '/' || `{@sizes}`)", "10/3 4")]
    [InlineData("string-join(*/@sizes, '+')", "3+4")]
    [InlineData("*[1]/@size > *[2]/@size", "true")]
    [InlineData("*[1] ! (@sizes = 4, count(data(@sizes)))", "true 2")]
    [InlineData("*[1]/@stock + 1", "1000000000000000000000000000000002")]
    [InlineData("*[1] ! ((@size * @size) instance of xs:integer, abs(@size) instance of xs:integer)", "true true")]
    [InlineData("*[1]/due - *[2]/due", "P2D")]
    [InlineData("sum(*/@size) instance of xs:integer, sum(*/@size), max(*/due)", "true 24 2026-03-01")]
    [InlineData("*[1] ! xs:string(@size)", "10")]
    [InlineData("*[1] ! (., @sizes, @size) ! (. castable as xs:string)", "false false true")]
    [InlineData("*[3] ! (nilled(due), empty(data(due)), empty(xs:date(due)))", "true true true")]
    [InlineData("*[1] ! namespace-uri-from-QName(@kind)", "urn:f")]
    [InlineData("sort(*, (), fn { @size })/@id ! string(), sort(*/@size)", "a b c 5 9 10")]
    [InlineData("count(distinct-values((*/@size, 10)))", "3")]
    [InlineData("for $n in 5 to 10 return *[@size = $n]/@id", "c b a")]
    [InlineData("*[3]/@size, *[1]/note, count(text())", "5 none 0")]
    [InlineData("id(*[2]/@like)/@size, idref('c')/../@id", "10 5 b")]
    [InlineData("count(schema-element(f:item)), count(schema-element(f:shoe)), count(element(*, f:item))", "3 1 3")]
    [InlineData("count(*/element(*, xs:date)), count(*/element(*, xs:date?))", "2 3")]
    [InlineData("*[1] ! node-type-annotation(@sizes) ! (?variety, ?members()?name)", "list size")]
    [InlineData("node-type-annotation(.) ! (empty(?name), ?variety)", "true element-only")]
    [InlineData("*[1] ! (deep-equal(@size, copy-of(@size)), snapshot(due) instance of element(*, xs:date))", "true true")]
    public void NodesHaveTheValuesOfTheirTypes(string expression, string expected) =>
        Assert.Equal(expected, Shop.Value(expression));

    [Theory]
    [InlineData("data(.)", "FOTY0012")]
    [InlineData("*[1]/@size = '010'", "XPTY0004")]
    [InlineData("*[1] ! upper-case(@size)", "XPTY0004")]
    [InlineData("*[1] ! (@sizes + 1)", "XPTY0004")]
    [InlineData("f:size(20)", "FORG0001")]
    [InlineData("f:sizes('1 0')", "FORG0001")]
    [InlineData("1 instance of f:sizes", "XPST0051")]
    [InlineData("schema-element(f:hat)", "XPST0008")]
    public void ATypedValueIsNotText(string expression, string code) =>
        Assert.Equal(code, Sheet.Error(() => Shop.Value(expression)));

    [Theory]
    [InlineData("f:size(' 7 ') instance of f:size, 7 instance of f:size, f:size(7.9)", "true false 7")]
    [InlineData("('É$12', 'É$123', 'e$1', 'E1', 'E$1x') ! (. castable as f:code)", "true false false false false")]
    [InlineData("f:sizes('1 02') ! (., . instance of f:size)", "1 true 2 true")]
    [InlineData("('3', '2026-01-01', ' A$1 ') ! atomic-type-annotation(f:either(.))?name", "size xs:date code")]
    [InlineData("fn($s as f:size) { $s instance of f:size }(3)", "true")]
    [InlineData("type-available('f:item'), type-available('f:hat'), function-available('f:size')", "true false true")]
    public void ImportedTypesCanBeCastTo(string expression, string expected) =>
        Assert.Equal(expected, Shop.Value(expression));

    [Fact]
    public void SortingGroupingKeysAndTemplatesUseTypedValues() => Assert.Equal(
        """cba|5 9 10 3 4|a|<r s="3 4" n="10"/>""",
        Shop.Run("""
            <xsl:key name="k" match="*" use="@sizes"/>
            <xsl:template match="f:shop" expand-text="yes">
              <xsl:for-each select="*"><xsl:sort select="@size"/>{@id}</xsl:for-each>
              <xsl:text>|</xsl:text>
              <xsl:for-each-group select="reverse(*)" group-by="@size">{current-grouping-key()} </xsl:for-each-group>
              <xsl:for-each-group select="*[1]" group-by="@sizes">
                <xsl:sequence select="current-grouping-key()"/>
              </xsl:for-each-group>
              <xsl:text>|{key('k', 4)/@id}|</xsl:text>
              <xsl:for-each select="*[1]"><r s="{@sizes}" n="{@size}"/></xsl:for-each>
            </xsl:template>
            """));

    [Fact]
    public void SimpleContentKeepsItsWhitespace() => Assert.Equal("1", Shop.Run("""
        <xsl:strip-space elements="*"/>
        <xsl:template match="/"><xsl:value-of select="string-length(//f:shoe/note)"/></xsl:template>
        """));

    [Theory]
    [InlineData("json-to-xml('[1e0]', { 'validate': true() })/*/*/data() instance of xs:double", "true")]
    [InlineData("analyze-string('a', '(a)')//@nr/data() instance of xs:untypedAtomic", "true")]
    [InlineData("parse-xml('&lt;a>07&lt;/a>', { 'xsd-validation': 'type f:size' })/a + 1", "8")]
    [InlineData("xsd-validator({ 'type': #f:size })(parse-xml('&lt;a>7&lt;/a>')/a)?typed-node * 2", "14")]
    [InlineData(
        "xsd-validator({ 'return-error-details': true() })(*[1]/due) ! (?is-valid, count(?error-details))", "false 1")]
    [InlineData("xsd-validator({ 'validation-mode': 'lax' })(*[1]/due)?is-valid", "true")]
    public void FunctionsValidate(string expression, string expected) => Assert.Equal(expected, Shop.Value(expression));
}
