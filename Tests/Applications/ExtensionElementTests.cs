using Tests.Resources;
using Tests.Results;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Applications;

public class ExtensionElementTests
{
    private const string Functions = """
        <func:function name="f:sum">
          <xsl:param name="n" select="."/><xsl:param name="m" select="$n + position()"/>
          <func:result select="$n + $m"/>
        </func:function>
        <func:function name="f:count">
          <xsl:param name="n"/>
          <xsl:choose>
            <xsl:when test="$n = 0"><func:result select="0"/></xsl:when>
            <xsl:otherwise><func:result select="1 + f:count($n - 1)"/></xsl:otherwise>
          </xsl:choose>
        </func:function>
        <func:function name="f:pick">
          <xsl:param name="value"/>
          <xsl:for-each select="n[. = $value]"><func:result select="@id | @none"/></xsl:for-each>
        </func:function>
        <func:function name="f:tree">
          <func:result><a><xsl:call-template name="f:tree"/></a></func:result>
        </func:function>
        <xsl:template name="f:tree">b</xsl:template>
        <xsl:key name="by-sum" match="n[f:sum(., 0) > 1]" use="f:sum(., 1)"/>
        """;

    [Theory]
    [InlineData("f:sum(1, 2), n[2] ! f:sum(5), n/f:sum()", "3|11|7|4|9|8")]
    [InlineData("f:count(20000)", "20000")]
    [InlineData("f:pick(2), f:pick(7) = ''", "d|true")]
    [InlineData("f:tree()/a", "b")]
    [InlineData("key('by-sum', 3)/@id", "d")]
    [InlineData("function-available('f:sum'), function-available('f:sum', 3)", "true|false")]
    public void AFunctionKeepsTheFocusAndHasOptionalParameters(string expression, string expected) =>
        Assert.Equal(expected, Extended.Items(expression, Functions));

    [Fact]
    public void AFunctionHasOneResult() =>
        Assert.Equal("XTDE1420", Sheet.Error(() => Extended.Items("f:pick(3)", Functions)));

    [Theory]
    [InlineData("<func:result select='1'/>", "", "XTSE0010")]
    [InlineData("", "<func:function name='plain'/>", "XTSE0740")]
    [InlineData("<exsl:document/>", "", "XTSE0010")]
    [InlineData("<exsl:document href='a'><xsl:if/></exsl:document>", "", "XTSE0010")]
    public void MisuseIsAStaticError(string instructions, string declarations, string code) =>
        Assert.Equal(code, Sheet.Error(() => Extended.Body(instructions, declarations)));

    [Fact]
    public void ADocumentIsWrittenFromAVariableAndRelativeToTheEnclosingOne()
    {
        using var folder = new ScratchFolder();
        Run(folder, """
            <xsl:variable name="v">
              <exsl:document href="a/one.txt" method="text">first</exsl:document>
              <exsl:document href="a/one.txt" method="{'text'}" doctype-system="" standalone="">
                <exsl:document href="two.xml"><b/></exsl:document>again</exsl:document>
              <main/>
            </xsl:variable>
            <xsl:copy-of select="$v"/>
            """);
        Assert.Equal("<main/>", folder.Read("out/main.xml"));
        Assert.Equal("again", folder.Read("out/a/one.txt"));
        Assert.EndsWith("?><b/>", folder.Read("out/a/two.xml").Replace("\n", ""));
    }

    [Fact]
    public void SaxonsOutputIsRelativeToThePrincipalResult()
    {
        using var folder = new ScratchFolder();
        Run(folder, """
            <s:output href="a/one.txt" method="text" xmlns:s="http://icl.com/saxon" xsl:extension-element-prefixes="s">
              <s:output href="a/two.txt" method="text"><xsl:value-of select="element-available('s:output')"/></s:output>
            </s:output>
            """);
        Assert.Equal("true", folder.Read("out/a/two.txt"));
    }

    [Fact]
    public void ADocumentIsWrittenOnlyWhereThePolicyAllows()
    {
        using var folder = new ScratchFolder();
        ProcessingException error =
            Assert.ThrowsAny<ProcessingException>(() => Run(folder, "<exsl:document href='../a.xml'/>"));
        Assert.Contains("outside the folder of the destination", error.Message);
    }

    private static void Run(ScratchFolder folder, string instructions) => XsltCompiler
        .Compile(Source.FromString(Extended.Wrap($"<xsl:template match='/'>{instructions}</xsl:template>")))
        .Transform(Source.FromString("<r/>"), Destination.ToFile(folder.PathOf("out/main.xml")));
}
