using Tests.Resources;

namespace Tests.Results;

public sealed class TransformFunctionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public TransformFunctionTests()
    {
        _folder.Write("in/data.xml", "<d/>");
        _folder.Write("outside/data.xml", "<d/>");
        _folder.Write("in/called.xsl", Sheet.Wrap("""
            <xsl:strip-space elements="*"/>
            <xsl:param name="p" select="0"/>
            <xsl:param name="s" select="0" static="yes"/>
            <xsl:variable name="global" select="."/>
            <xsl:template name="xsl:initial-template"><a><xsl:value-of select="$p, $s"/></a></xsl:template>
            <xsl:template name="read"><xsl:sequence select="doc-available($p)"/></xsl:template>
            <xsl:template name="split"><xsl:result-document href="r.txt" select="1"/></xsl:template>
            <xsl:template match="*">
              <xsl:sequence select="name(), count(preceding-sibling::node()), $global is root()"/>
            </xsl:template>
            <xsl:function name="f:twice" visibility="public">
              <xsl:param name="n"/><xsl:sequence select="2 * $n"/>
            </xsl:function>
            """));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("'stylesheet-params': {#p: 1}, 'static-params': {#s: 2}", "?output/a", "1 2")]
    [InlineData("'delivery-format': 'serialized', 'serialization-params': {'method': 'text'}", "?output", "0 0")]
    [InlineData("'delivery-format': 'raw'", "?output instance of element(a)", "true")]
    [InlineData("'initial-function': #f:twice, 'function-params': [4]", "?output", "8")]
    [InlineData("'source-node': parse-xml('&lt;a> &lt;b/> &lt;c/>&lt;/a>')//c", "?output", "c 1 true")]
    [InlineData("'source-location': 'data.xml'", "?output", "d 0 true")]
    [InlineData("'initial-template': #split, 'base-output-uri': 'x:/a/b'", " => map:keys()", "x:/a/r.txt")]
    [InlineData("'post-process': fn($key, $value) { $key || count($value) }", "?output", "output1")]
    public void AStylesheetIsCalled(string options, string rest, string expected) =>
        Assert.Equal(expected, Transform(options, rest));

    [Theory]
    [InlineData("data.xml", "", "4.0", "false")]
    [InlineData("data.xml", "", "3.0", "true")]
    [InlineData("data.xml", ", 'trusted': true()", "4.0", "true")]
    [InlineData(
        "../outside/data.xml",
        ", 'trusted': true(), 'source-node': parse-xml('&lt;a/>', {'base-uri': resolve-uri('../outside/a')})",
        "4.0",
        "false")]
    public void ItReachesNoFurtherThanItsCaller(string file, string more, string version, string expected)
    {
        string options = $"'initial-template': #read, 'stylesheet-params': {{#p: '{file}'}}{more}";
        Assert.Equal(expected, Transform(options, "?output", version));
    }

    [Fact]
    public void ResultsCanGoToFiles()
    {
        Transform("'delivery-format': 'file', 'base-output-uri': '../out/called.xml'", "?*");
        Assert.Equal("<a>0 0</a>", _folder.Read("out/called.xml"));
    }

    [Theory]
    [InlineData("'xslt-version': 5.0", "FOXT0001")]
    [InlineData("'requested-properties': {#xsl:supports-serialization: false()}", "FOXT0001")]
    [InlineData("'stylesheet-text': ''", "FOXT0002")]
    [InlineData("'delivery-format': 'post'", "FOXT0002")]
    [InlineData("'initial-template': #a, 'initial-mode': #b", "FOXT0002")]
    [InlineData("'initial-template': #none", "XTDE0040")]
    [InlineData("'delivery-format': 'file', 'base-output-uri': '../outside/a.xml'", "OutputFailed")]
    public void FaultyOptionsAreErrors(string options, string code) =>
        Assert.Equal(code, Sheet.Error(() => Transform(options, "?*")));

    [Fact]
    public void AnEndlessRecursionReachesALimit()
    {
        var policy = XPath.Core.ResourcePolicy.Default.WithLimit(XPath.Core.ResourceLimit.ExpressionNesting, 20);
        Xslt.Runtime.Stylesheet sheet = _folder.Compile(
            "<xsl:sequence select=\"transform({'stylesheet-location': 'main.xsl', 'trusted': true()})\"/>");
        Assert.Equal("LimitExceeded", Sheet.Error(() => sheet.Evaluate(null, new() { Resources = policy })));
    }

    private string Transform(string options, string rest, string version = "4.0") => _folder.Run(
        $"<xsl:value-of select=\"transform({{'stylesheet-location': 'called.xsl', {options}}}){rest}\"/>", "", version);
}
