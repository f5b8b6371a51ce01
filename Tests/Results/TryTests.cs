namespace Tests.Results;

public class TryTests
{
    [Theory]
    [InlineData("<b/><xsl:sequence select='error()'/>", "<a>caught</a>")]
    [InlineData("<xsl:attribute name='x'/><b><xsl:sequence select='error()'/></b>", "<a>caught</a>")]
    [InlineData(
        "<xsl:attribute name='x'/><b>c<!--d--><xsl:comment>e</xsl:comment></b>", "<a x=\"\"><b>c<!--e--></b></a>")]
    [InlineData("<xsl:text disable-output-escaping='yes'>&lt;b/></xsl:text>", "<a><b/></a>")]
    [InlineData("<b><xsl:text cdata='yes'>&lt;</xsl:text></b>", "<a><b><![CDATA[<]]></b></a>")]
    [InlineData("<xsl:sequence select='1'/><xsl:sequence select='2'/>", "<a>1 2</a>")]
    public void OutputIsKeptOrRolledBackWhole(string content, string expected) =>
        Assert.Equal(expected, Sheet.Body($"<a><xsl:try>{content}<xsl:catch>caught</xsl:catch></xsl:try></a>"));

    [Fact]
    public void NamespacesAreInheritedThroughATry() => Assert.Equal("true", Sheet.Body("""
        <xsl:variable name="v">
          <p:a xmlns:p="urn:p">
            <xsl:try><xsl:element name="b"><xsl:element name="c"/></xsl:element><xsl:catch/></xsl:try>
          </p:a>
        </xsl:variable>
        <xsl:value-of select="in-scope-prefixes($v//c) = 'p'"/>
        """));

    [Theory]
    [InlineData("error(#f:e, 'why', 7)", "$err:code, $err:description, $err:value", "f:e why 7")]
    [InlineData("error()", "empty($err:description), map:contains($err:map, 'description')", "true false")]
    [InlineData("1 idiv 0", "$err:map?code, $err:line-number, exists($err:stack-trace)", "err:FOAR0001 5 true")]
    [InlineData("error()", "fn() { $err:code }()", "err:FOER0000")]
    public void TheErrorIsDescribedInVariables(string failing, string handler, string expected) => Assert.Equal(
        expected, Sheet.Body($"<xsl:try select=\"{failing}\"><xsl:catch select=\"{handler}\"/></xsl:try>"));

    [Fact]
    public void TheFirstMatchingCatchIsChosen() => Assert.Equal("2", Sheet.Body("""
        <xsl:try select="1 idiv 0">
          <xsl:catch errors="f:* FOAR0001">1</xsl:catch>
          <xsl:catch errors="*:FOAR0001">2</xsl:catch>
          <xsl:catch>3</xsl:catch>
        </xsl:try>
        """));

    [Theory]
    [InlineData("<xsl:try select='1 idiv 0'><xsl:catch errors='f:*'/></xsl:try>", "FOAR0001")]
    [InlineData("<xsl:try select='error()'><xsl:catch select='1 idiv 0'/><xsl:catch/></xsl:try>", "FOAR0001")]
    [InlineData("<a><xsl:try select='{}'><xsl:catch/></xsl:try></a>", "XTDE0450")]
    [InlineData("<xsl:try select='1'>2<xsl:catch/></xsl:try>", "XTSE3140")]
    [InlineData("<xsl:try><xsl:catch select='1'>2</xsl:catch></xsl:try>", "XTSE3150")]
    [InlineData("<xsl:try select='$err:code'><xsl:catch/></xsl:try>", "XPST0008")]
    public void SomeErrorsAreNotCaught(string body, string code) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Body(body)));

    [Fact]
    public void WithoutRollbackOnlyAnEarlyErrorIsCaught()
    {
        static string FailAfter(int count) => $"""
            <xsl:try rollback-output="no">
              <xsl:for-each select="1 to {count}"><b/></xsl:for-each>
              <xsl:sequence select="error()"/>
              <xsl:catch>caught</xsl:catch>
            </xsl:try>
            """;

        Assert.Equal("<a>caught</a>", Sheet.Body($"<a>{FailAfter(3)}</a>"));
        Assert.Equal("XTDE3530", Sheet.Error(() => Sheet.Body($"<a>{FailAfter(5000)}</a>")));
        Assert.Equal(
            "caught",
            Sheet.Body($"<xsl:variable name='v'>{FailAfter(5000)}</xsl:variable><xsl:value-of select='$v'/>"));
    }
}
