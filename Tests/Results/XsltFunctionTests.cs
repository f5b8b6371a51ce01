using Tests.Resources;

namespace Tests.Results;

public sealed class XsltFunctionTests : IDisposable
{
    private const string Declarations = "<xsl:strip-space elements='*'/><f:table>own</f:table>";

    private readonly ScratchFolder _folder = new();

    public XsltFunctionTests()
    {
        _folder.Write("in/sub/index.xml", "<index> <a xml:id='first'>leaf.xml</a> </index>");
        _folder.Write("in/sub/leaf.xml", """
            <!DOCTYPE leaf [<!NOTATION png SYSTEM "png"><!ENTITY logo PUBLIC "Logo" "urn:logo" NDATA png>]><leaf/>
            """);
        _folder.Write("in/cut.xml", "<a><b>");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("document('')/*/f:table", "own")]
    [InlineData("document(document('sub/index.xml')//a)/*/name()", "leaf")]
    [InlineData("document('leaf.xml', document('sub/index.xml')) is doc('sub/leaf.xml')", "true")]
    [InlineData("document('leaf.xml', {'base-uri': resolve-uri('sub/')})/*/name()", "leaf")]
    [InlineData("count(document(('sub/leaf.xml', 'sub/./leaf.xml')))", "1")]
    [InlineData("document('sub/index.xml#first')/name(), count(document('sub/index.xml#none'))", "a 0")]
    [InlineData(
        "(document('sub/index.xml'), document('sub/index.xml', {'strip-space': 'none'})) ! count(//text())", "1 3")]
    [InlineData(
        "doc('sub/leaf.xml') ! (unparsed-entity-uri('logo'), unparsed-entity-public-id('logo'))", "urn:logo Logo")]
    [InlineData("unparsed-entity-uri('none', doc('sub/leaf.xml')) = ''", "true")]
    [InlineData("('cut.xml', 'none.xml') ! stream-available(.), stream-available(())", "true false false")]
    [InlineData(
        "system-property('xsl:version'), system-property(#xsl:is-schema-aware), system-property('a') = ''",
        "4.0 yes true")]
    [InlineData("count(available-system-properties()), system-properties()?#xsl:supports-serialization", "16 true")]
    [InlineData(
        "('concat', 'key', 'current', 'xs:date', 'f:none') ! function-available(.)", "true true true true false")]
    [InlineData("(-1, 1, 2) ! function-available('substring', .)", "false false true")]
    [InlineData("('xsl:switch', 'xsl:when', 'xsl:none', 'f:if') ! element-available(.)", "true true false false")]
    [InlineData("('xs:int', 'xs:anyType', 'xs:none') ! type-available(.)", "true true false")]
    [InlineData("ends-with(current-output-uri#0(), 'main.xml'), empty(fn() { current-output-uri() }())", "true true")]
    public void AFunctionGivesItsValue(string expression, string expected) => Assert.Equal(expected, Value(expression));

    [Theory]
    [InlineData("document(1)", "XPTY0004")]
    [InlineData("document('none.xml')", "FODC0002")]
    [InlineData("document('sub/index.xml#xpointer(/)')", "XTDE1160")]
    [InlineData("document('a.xml', text { 'a' })", "XTDE1162")]
    [InlineData("unparsed-entity-uri('a', text { 'a' })", "XTDE1370")]
    [InlineData("unparsed-entity-public-id('a', text { 'a' })", "XTDE1380")]
    [InlineData("system-property('none:a')", "XTDE1390")]
    [InlineData("function-available('1')", "XTDE1400")]
    [InlineData("type-available('1')", "XTDE1428")]
    [InlineData("element-available('1')", "XTDE1440")]
    [InlineData("function-lookup(#Q{http://www.w3.org/2005/xpath-functions}current, 0)()", "XTDE1360")]
    public void AFunctionRaisesItsError(string expression, string code) =>
        Assert.Equal(code, Sheet.Error(() => Value(expression)));

    [Theory]
    [InlineData("2.0", "XTDE1370")]
    [InlineData("4.0", "XPDY0002")]
    public void AnEntityNeedsAContextNode(string version, string code) =>
        Assert.Equal(code, Sheet.Error(() => Value("unparsed-entity-uri('a')", version)));

    [Theory]
    [InlineData("3.0", "true")]
    [InlineData("4.0", "false")]
    public void AnUnprefixedElementNameFollowsTheVersion(string version, string expected) => Assert.Equal(
        expected,
        Sheet.Body(
            "<value-of xmlns='http://www.w3.org/1999/XSL/Transform' select='element-available(\"if\")'/>",
            null,
            version));

    [Fact]
    public void AReferenceToCurrentKeepsTheItemFromVersion4()
    {
        const string body = "<xsl:value-of select='current#0()'/>";
        Assert.Equal("b", Sheet.Body(body, "<a>b</a>"));
        Assert.Equal("XTDE1360", Sheet.Error(() => Sheet.Body(body, "<a>b</a>", "3.0")));
    }

    [Fact]
    public void APatternHasNoOutputUri() => Assert.Equal("none", _folder.Run(
        "<xsl:apply-templates select='1'/>",
        "<xsl:template match='.[empty(current-output-uri())]'>none</xsl:template>"));

    [Fact]
    public void ASourceDocumentIsTheFocusOfItsContent() => Assert.Equal("1 1 leaf.xml", _folder.Run(
        """
        <xsl:source-document href="sub/{'index'}.xml">
          <xsl:value-of select="position(), last(), //text()"/>
        </xsl:source-document>
        """,
        Declarations));

    private string Value(string expression, string version = "4.0") =>
        _folder.Run($"<xsl:value-of select=\"{expression}\"/>", Declarations, version);
}
