using Tests.Resources;
using XPath.Core;
using XPath.Core.Resources;
using Xslt.Compiler;

namespace Tests.Applications;

/// <summary>The kinds of fault that users have met in other processors.</summary>
public class ReportedFaultTests
{
    [Fact]
    public void AFunctionOfTypeNodeCanReturnText() => Assert.Equal("3 true a|b|c", Sheet.Run("""
        <xsl:function name="f:texts" as="node()*">a<xsl:text>b</xsl:text><xsl:value-of select="'c'"/></xsl:function>
        <xsl:template name="xsl:initial-template">
          <xsl:value-of select="count(f:texts()), f:texts() instance of text()+, string-join(f:texts(), '|')"/>
        </xsl:template>
        """));

    [Fact]
    public void AnEmptyGlobalIsAStringOnlyWithoutAType() => Assert.Equal("0 0 0 1", Sheet.Run("""
        <xsl:variable name="a" as="xs:string?"/><xsl:param name="b" as="item()*"/>
        <xsl:variable name="c" as="xs:string*"><xsl:if test="false()">x</xsl:if></xsl:variable><xsl:variable name="d"/>
        <xsl:template name="xsl:initial-template">
          <xsl:value-of select="count($a), count($b), count($c), count($d)"/>
        </xsl:template>
        """));

    [Theory]
    [InlineData("node()[self::b]", "t!")]
    [InlineData("r/node()[2]", "!")]
    [InlineData("node()[not(self::*)]", "!")]
    [InlineData("node()[false()]", "t")]
    public void APredicateOnAnyNodeCounts(string pattern, string expected) =>
        Assert.Equal(expected, Sheet.Run($"<xsl:template match='{pattern}'>!</xsl:template>", "<r><a/>t<b/></r>"));

    [Fact]
    public void TheCurrentModeLastsThroughLoopsAndCalls() => Assert.Equal("mmm", Sheet.Run(
        """
        <xsl:template match="/"><xsl:apply-templates mode="m"/></xsl:template>
        <xsl:template match="r" mode="m n">
          <xsl:for-each select="a">
            <xsl:apply-templates select="." mode="#current"/>
            <xsl:for-each-group select="." group-by="1"><xsl:call-template name="on"/></xsl:for-each-group>
            <xsl:variable name="v"><xsl:apply-templates select="." mode="#current"/></xsl:variable>
            <xsl:copy-of select="$v"/>
          </xsl:for-each>
        </xsl:template>
        <xsl:template name="on"><xsl:apply-templates select="." mode="#current"/></xsl:template>
        <xsl:template match="a" mode="m">m</xsl:template>
        <xsl:template match="a">unnamed</xsl:template>
        """,
        "<r><a/></r>"));

    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("my files", "my%20files")]
    [InlineData("C# 100%", "C%23%20100%25")]
    [InlineData("a%20b", "a%2520b")]
    [InlineData("café", "caf%C3%A9")]
    public void EachModuleHasItsOwnBaseInAFolderOfAnyName(string name, string escaped)
    {
        using var folder = new ScratchFolder();
        folder.Write($"{name}/é b/data.xml", "<d>data</d>");
        folder.Write($"{name}/é b/part.xsl", Sheet.Wrap("""
            <xsl:function name="f:part"><xsl:sequence select="static-base-uri(), doc('data.xml')"/></xsl:function>
            """));
        string main = folder.Write($"{name}/main.xsl", Sheet.Wrap("""
            <xsl:import href="é b/part.xsl"/>
            <xsl:template match="/">
              <xsl:value-of select="static-base-uri(), decode-from-uri(f:part()[1]) => ends-with('/é b/part.xsl'),
                  f:part()[2], doc(document-uri()) is ., doc('%C3%A9%20b/data.xml') is f:part()[2]"/>
            </xsl:template>
            """));
        string result =
            XsltCompiler.CompileFile(main).TransformToString(Source.FromFile(folder.Write($"{name}/in.xml", "<r/>")));
        Assert.Equal($"{folder.UriOf("")}/{escaped}/main.xsl true data true true", result);
    }

    [Theory]
    [InlineData(@"C:\my files\a#1.xml", "file:///C:/my%20files/a%231.xml")]
    [InlineData("d:/a.xml", "file:///D:/a.xml")]
    [InlineData(@"C:\in?select=*.xml", "file:///C:/in?select=*.xml")]
    [InlineData(@"\\?\c:\a.xml", "file:///C:/a.xml")]
    [InlineData(@"\\?\UNC\host\share\a.xml", "file://host/share/a.xml")]
    [InlineData(@"..\in?match=a\.xml", @"../in?match=a\.xml")]
    [InlineData("urn:a", "urn:a")]
    public void APathWithADriveLetterStandsForItsFile(string reference, string expected) =>
        Assert.Equal(expected, WindowsPaths.AsReference(reference));

    [Fact]
    public void StaticVariablesDifferByNamespace() => Assert.Equal("123 second", Sheet.Run("""
        <xsl:variable name="v" static="yes" select="1"/><xsl:param name="f:v" static="yes" select="2"/>
        <xsl:variable name="Q{urn:g}v" static="yes" select="$v + $f:v"/>
        <xsl:template name="xsl:initial-template">
          <xsl:value-of _select="{$v}{$f:v}{$Q{urn:g}v}"/>
          <xsl:text use-when="$f:v = 1"> first</xsl:text><xsl:text use-when="$f:v = 2"> second</xsl:text>
        </xsl:template>
        """));

    [Theory]
    [InlineData("xs:integer('2') to xs:short(/r/@n)", "2 3")]
    [InlineData("1 to /r/@n", "1 2 3")]
    [InlineData("('2' cast as xs:unsignedLong) to (3.9 cast as xs:integer)", "2 3")]
    [InlineData("9223372036854775807 to 9223372036854775808", "9223372036854775807 9223372036854775808")]
    [InlineData("count(1 to 3000000000), (1 to 3000000000)[last()]", "3000000000 3000000000")]
    [InlineData("2999999999 = (1 to 3000000000), 100000000000000000000 to 1", "true")]
    [InlineData("sum(//a) instance of xs:double, sum(//a) = 0.3, sum(//a ! xs:decimal(.)) = 0.3", "true false true")]
    [InlineData(
        "sum(//b) = 1.1, sum(//b) eq xs:decimal('1.10'), round(sum(//a) * 100) div 100 = 0.3",
        "true true true")]
    public void RangesAndSumsOfVersionThree(string expression, string expected) => Assert.Equal(
        expected,
        Sheet.Body(
            $"<xsl:value-of select=\"{expression}\"/>", "<r n='3'><a>0.10</a><a>0.20</a><b>1.10</b></r>", "3.0"));

    [Fact]
    public void ASizeBeyondWhatAFocusHoldsIsAnError() =>
        Assert.Equal("XPDY0130", Query.Error("(1 to 3000000000)[last() - 1]"));

    /// <summary>Each evaluation of the first predicate leaves a trace, so the work is counted and not timed.</summary>
    [Theory]
    [InlineData("a[f:seen(.)][@k]", 500)]
    [InlineData("a[f:seen(.)][1]", 1001)]
    [InlineData("a[f:seen(.)][last()]", 1001)]
    [InlineData("a[f:seen(.)][@k][position() mod 2 = 0]", 250)]
    [InlineData("r/*[f:seen(.)][position() > 10][2]", 1)]
    [InlineData("a[position() = last() - 1 + count(f:seen(.))]", 1001)]
    public void APatternLooksAtEachSiblingOnlyAFewTimes(string pattern, int matches)
    {
        const int Siblings = 1000;
        var logger = new ListLogger();
        string xml = $"<r>{Repeat("<a k=''><a/></a><a><a/></a>", Siblings / 2)}</r>";
        string result = Sheet.Compile($"""
            <xsl:function name="f:seen"><xsl:param name="n"/><xsl:message/><xsl:sequence select="$n"/></xsl:function>
            <xsl:template match="{pattern}">x<xsl:apply-templates/></xsl:template>
            """).TransformToString(Source.FromString(xml), new() { Logger = logger });
        Assert.Equal(new string('x', matches), result);
        Assert.InRange(logger.Lines.Count, 1, 4 * Siblings);
    }
}
