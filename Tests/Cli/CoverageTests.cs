using System.Xml.Linq;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Cli;

/// <summary>Coverage counts what has run, and changes nothing.</summary>
public class CoverageTests : ToolFolder
{
    /// <summary>The line that the declarations of a wrapped stylesheet start on.</summary>
    private const int FirstLine = 5;

    [Fact]
    public Task ABatchGivesOneReportOfEveryModule()
    {
        Write("lib/unused.xsl", Sheet.Wrap("<xsl:template match='c'>\n<c/></xsl:template>"));
        string sheet = Stylesheet("""
            <xsl:import href="lib/unused.xsl"/>
            <xsl:template match="*">
              <xsl:choose>
                <xsl:when test="self::a"/>
                <xsl:when test="self::b" select="error()"/>
              </xsl:choose>
            </xsl:template>
            """);
        for (int i = 0; i < 20; i++)
            Write($"in/{i}.xml", i == 7 ? "<b/>" : "<a/>");
        Assert.Equal(1, Run(sheet, "~/in", "-j", "4", "--coverage", "~/report.xml").Code);
        XElement report = XElement.Load(Path.Join(Root, "report.xml"));
        Assert.Equal(Root.Replace('\\', '/') + "/", report.Element("sources").Value);
        report.Element("sources").Remove();
        report.Attribute("timestamp").Remove();
        return Verify(report.ToString());
    }

    [Fact]
    public void AFileThatIsNoReportIsNotReplaced()
    {
        string sheet = Stylesheet(CopyAll), input = Write("in.xml", "<a/>");
        Assert.Equal(2, Run(sheet, "--coverage", input).Code);
        Assert.Equal("<a/>", File.ReadAllText(input));
        Assert.Equal(2, Run(sheet, input, "-o", "~/out.xml", "--coverage", "~/out.xml").Code);
        Assert.Equal(5, Run(sheet, input, "--coverage", "~/in.xml/report.xml").Code);
        Assert.All([1, 2], _ => Assert.Equal(0, Run(sheet, input, "--coverage", "~/report.xml").Code));
    }

    [Fact]
    public void RewritesHideNothing() => Assert.Equal("3 3 3 3 3 1 1 3 3 0 3", Hits("""
        <xsl:function name="f:constant">
          <xsl:if test="true()">
            <xsl:sequence select="1"/>
          </xsl:if></xsl:function><xsl:function name="f:twice">
          <xsl:sequence select="2 * f:constant()"/></xsl:function>
        <xsl:template name="xsl:initial-template">
          <xsl:for-each select="1 to 3">
            <xsl:variable name="moved" select="f:twice()"/>
            <xsl:variable name="unread" as="item()">
              <xsl:sequence select="error()"/></xsl:variable>
            <xsl:value-of select="$moved"/></xsl:for-each></xsl:template>
        """, "222"));

    [Fact]
    public void TailCallsStay() => Assert.Equal("200001 200001 200001 200000 1", Hits("""
        <xsl:function name="f:down" as="xs:integer"><xsl:param name="n"/>
          <xsl:variable name="next" select="$n - 1"/>
          <xsl:choose><xsl:when test="$n = 0" select="0"/>
          <xsl:otherwise><xsl:sequence select="f:down($next)"/></xsl:otherwise></xsl:choose></xsl:function>
        <xsl:template name="xsl:initial-template"><xsl:value-of select="f:down(200000)"/></xsl:template>
        """, "0"));

    [Fact]
    public void StreamedCodeStillStreams() => Assert.Equal("1 1 1 1 1", Hits("""
        <xsl:mode streamable="yes"/><xsl:template match="r">
          <xsl:variable name="m" as="map(*)"><xsl:map>
            <xsl:map-entry key="1" select="count(a)"/>
            <xsl:map-entry key="2" select="count(b)"/></xsl:map></xsl:variable>
          <xsl:value-of select="$m?*"/></xsl:template>
        """, "2 1", "<r><a/><b/><a/></r>"));

    /// <summary>The hits of each line that has code, from the first on.</summary>
    private static string Hits(string declarations, string result, string input = null)
    {
        var coverage = new Coverage();
        Stylesheet sheet = Sheet.Compile(declarations, new CompileOptions { Coverage = coverage });
        Assert.Equal(result, sheet.TransformToString(input is null ? null : Source.FromString(input)));
        var bytes = new MemoryStream();
        coverage.WriteCobertura(bytes);
        bytes.Position = 0;
        XElement lines = Assert.Single(XElement.Load(bytes).Descendants("class")).Element("lines");
        Assert.Equal(FirstLine, (int)lines.Elements().First().Attribute("number"));
        return string.Join(' ', lines.Elements().Attributes("hits").Select(hits => hits.Value));
    }
}
