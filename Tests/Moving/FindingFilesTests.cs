using System.IO.Compression;
using Tests.Cli;

namespace Tests.Moving;

/// <summary>Inclusions, collections, archives and embedded stylesheets, as other processors find them.</summary>
public class FindingFilesTests : ToolFolder
{
    private const string Xi = "xmlns:xi='http://www.w3.org/2001/XInclude'";

    [Theory]
    [InlineData("href='t.txt' parse='text' fragid='line=1,2'", "two\n")]
    [InlineData("href='t.txt' parse='text/plain' fragid='line=2,'", "three")]
    [InlineData("href='t.txt' parse='text' fragid='char=,2;length=13'", "on")]
    [InlineData("href='t.txt' parse='text' fragid='char=4,9;length=12'", "fallback")]
    [InlineData("href='book.xml' fragid='s'", "<s xml:id=\"s\">text</s>")]
    [InlineData("href='book.xml' xpointer='element(/1/1)'", "<s xml:id=\"s\">text</s>")]
    [InlineData("href='book.xml' xpointer='s' set-xml-id='t'", "<s xml:id=\"t\">text</s>")]
    [InlineData("href='s.xml' set-xml-id='' l:role='r' xml:lang='de'", "<s role=\"r\">text</s>")]
    [InlineData("href='s.xml' set-xml-id='' xmlns:p='urn:p' p:a='1'", "<s xmlns:p=\"urn:p\" p:a=\"1\">text</s>")]
    public void InclusionsFollowXInclude11(string attributes, string expected)
    {
        Write("t.txt", "one\ntwo\nthree");
        Write("s.xml", "<s xml:id='s'>text</s>");
        Write("book.xml", $"<book {Xi}><xi:include href='s.xml'/></book>");
        string input = Write("in.xml", $"""
            <r {Xi} xmlns:l="http://www.w3.org/2001/XInclude/local-attributes"
              ><xi:include {attributes}><xi:fallback>fallback</xi:fallback></xi:include></r>
            """);
        string sheet = Stylesheet("""
            <xsl:mode on-no-match="shallow-copy" copy-namespaces="no"/>
            <xsl:template match="r"><xsl:apply-templates/></xsl:template>
            <xsl:template match="@xml:base"/>
            """);
        Assert.Equal(expected, Run(sheet, input, "--xinclude").Output);
    }

    [Theory]
    [InlineData("select=*.(xml|dita);on-error=ignore", "a.xml b.dita", "")]
    [InlineData("select=[ab].*", "a.xml b.dita", "")]
    [InlineData("select=c(1).txt;content-type=application/xml", "c(1).txt", "")]
    [InlineData("match=.*\\.xml;recurse=yes;on-error=warning", "a.xml e.xml", "goes on without ~/in/d.xml")]
    [InlineData("select=*.xml", "", "error FODC0002")]
    [InlineData("parser=org.Parser", "", "cannot follow parser=org.Parser")]
    public void ACollectionTakesSaxonsQuery(string query, string members, string report)
    {
        foreach (string name in (string[])["a.xml", "b.dita", "c(1).txt", "more/e.xml"])
            Write($"in/{name}", $"<r>{Path.GetFileName(name)}</r>");
        Write("in/d.xml", "<r>");
        (_, string output, string error) = Run(Stylesheet(
            "<xsl:template name='xsl:initial-template'>"
            + $"<xsl:value-of select='collection(\"in?{query}\")/r'/></xsl:template>"));
        Assert.Equal(members, output);
        Assert.Contains(report, error);
        Assert.Equal(report.Length == 0, error.Length == 0);
    }

    [Fact]
    public void APackageInAnArchiveReadsTheFilesBesideIt()
    {
        Write("lib/lib.xsl", """
            <xsl:package name="urn:lib" version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
              <xsl:variable name="v" visibility="public" select="doc('a.xml') || unparsed-text('b.txt')"/>
            </xsl:package>
            """);
        Write("lib/a.xml", "<a>one</a>");
        Write("lib/b.txt", "two");
        ZipFile.CreateFromDirectory(Path.Join(Root, "lib"), Path.Join(Root, "lib.zip"));
        Assert.Equal((0, "onetwo", ""), Run(Stylesheet("""
            <xsl:use-package name="urn:lib">
              <xsl:package-location href="lib.zip" path-in-archive="lib.xsl"/>
            </xsl:use-package>
            <xsl:template name="xsl:initial-template"><xsl:value-of select="$v"/></xsl:template>
            """)));

        string outside = $"doc('jar:{new Uri(Root).AbsoluteUri}/lib.zip!/a.xml')";
        Assert.Contains("--sandbox", Run("xpath", outside, "--sandbox").Error);
    }

    [Fact]
    public void AnEmbeddedStylesheetIsFoundUnderAVersionedElement() => Assert.Equal("hello", Run(Write("page.xml", """
        <?xml-stylesheet type="text/xsl" href="#s"?>
        <page xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
          <xsl:stylesheet xml:id="s" version="3.0">
            <xsl:output method="text"/><xsl:template match="/">hello</xsl:template>
          </xsl:stylesheet>
        </page>
        """)).Output);
}
