using Tests.Resources;

namespace Tests.Results;

public sealed class EvaluateTests : IDisposable
{
    private const string Declarations = """
        <xsl:variable name="file" select="'data.xml'"/>
        <xsl:function name="f:read" visibility="public">
          <xsl:param name="name" required="no" select="$file"/>
          <xsl:sequence select="string(doc($name))"/>
        </xsl:function>
        <xsl:function name="f:private"/>
        """;

    private readonly ScratchFolder _folder = new();

    public EvaluateTests() => _folder.Write("in/data.xml", "<d>secret</d>");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("$a + $b", "with-params='{#b: 10}'", "11")]
    [InlineData("$a", "with-params='{#a: 10}'", "10")]
    [InlineData("sum(.)", "context-item='1, 2'", "3")]
    [InlineData("static-base-uri()", "base-uri='urn:{1}'", "urn:1")]
    [InlineData(
        "namespace-uri-from-QName(#p:a)", "namespace-context='parse-xml(\"&lt;a xmlns:p=&apos;u&apos;/>\")/*'", "u")]
    [InlineData("string(doc('data.xml'))", "trusted='yes'", "secret")]
    [InlineData("doc-available('data.xml'), unparsed-text-available('data.xml')", "", "false false")]
    [InlineData("function-lookup(function-name(doc-available#1), 1)('data.xml')", "", "false")]
    [InlineData("f:read(), f:read#1('data.xml')", "", "secret secret")]
    public void AnExpressionIsEvaluated(string xpath, string attributes, string expected) =>
        Assert.Equal(expected, Evaluate(xpath, attributes));

    [Theory]
    [InlineData("1 +", "", "XTDE3160")]
    [InlineData("$file", "", "XTDE3160")]
    [InlineData("f:private()", "", "XTDE3160")]
    [InlineData("document('data.xml')", "trusted='yes'", "XTDE3160")]
    [InlineData("f:read(doc('data.xml'))", "", "FODC0002")]
    [InlineData(".", "", "XPDY0002")]
    [InlineData("1", "as='xs:string'", "XPTY0004")]
    [InlineData("1", "with-params='{1: 2}'", "XTTE3165")]
    [InlineData("1", "namespace-context='1'", "XTTE3170")]
    [InlineData("1", "schema-aware='{2}'", "XTDE0030")]
    public void ErrorsHaveTheirCodes(string xpath, string attributes, string code) =>
        Assert.Equal(code, Sheet.Error(() => Evaluate(xpath, attributes)));

    [Fact]
    public void BeforeVersion4TheExpressionIsTrusted() =>
        Assert.Equal("true", Evaluate("doc-available('data.xml')", "", "3.0"));

    [Fact]
    public void BeforeVersion4TheContextIsOneItemOrAbsent()
    {
        Assert.Equal("0", Evaluate("count(.)", "context-item='()'"));
        Assert.Equal("XPDY0002", Sheet.Error(() => Evaluate("count(.)", "context-item='()'", "3.0")));
        Assert.Equal("XTTE3210", Sheet.Error(() => Evaluate("count(.)", "context-item='1, 2'", "3.0")));
    }

    [Fact]
    public void OneTextIsCompiledAgainForOtherVariables() => Assert.Equal("1 3", Sheet.Body("""
        <xsl:for-each select="{#a: 1, #b: 2}, {#b: 4, #a: 3}">
          <xsl:evaluate xpath="'$a'" with-params="."/>
        </xsl:for-each>
        """));

    private string Evaluate(string xpath, string attributes, string version = "4.0") => _folder.Run(
        $"""
        <xsl:variable name="x">{xpath}</xsl:variable>
        <xsl:evaluate xpath="$x" {attributes}><xsl:with-param name="a" select="1"/></xsl:evaluate>
        """,
        Declarations,
        version);
}
