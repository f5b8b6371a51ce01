using Tests.Cli;
using XPath.Core;
using XPath.Core.Diagnostics;

namespace Tests.Moving;

/// <summary>What is taken from Saxon below 4.0, and what <c>--lenient</c> lets pass.</summary>
public class ToleranceTests : ToolFolder
{
    private const string LateAttribute =
        "<xsl:try><xsl:attribute name='a'/><xsl:catch errors='err:XTDE0410 err:XTDE0420'>!</xsl:catch></xsl:try>";

    [Theory]
    [InlineData(
        "<xsl:for-each-group select='//b' group-by='.'>{current-grouping-key() + 1}</xsl:for-each-group>",
        "34",
        "XPTY0004")]
    [InlineData(
        "<xsl:for-each-group select='//b' group-adjacent='.'>{-current-grouping-key()}</xsl:for-each-group>",
        "-2-3",
        "XPTY0004")]
    [InlineData($"<o>{LateAttribute}<x/>{LateAttribute}</o>", "<o a=\"\"><x/>!</o>", "XTDE0410")]
    [InlineData($"<xsl:variable name='v'>{LateAttribute}</xsl:variable>{{$v}}", "!", "XTDE0420")]
    [InlineData("<o><xsl:try><x/><xsl:attribute name='a'/><xsl:catch>!</xsl:catch></xsl:try></o>", "<o>!</o>", "XTDE0410")]
    [InlineData("{resolve-uri('../c', 'file:///a/b//m.xsl')}", "file:///a/c", "file:///a/b/c")]
    [InlineData("{resolve-uri('../c', 'http://h/a/b//m.xsl')}", "http://h/a/b/c", "http://h/a/b/c")]
    public void SaxonsResultsHoldBelowVersion4(string instructions, string ofSaxon, string ofDraft)
    {
        string template = $"<xsl:template match='/' expand-text='yes'>{instructions}</xsl:template>";
        Assert.Equal(ofSaxon, Version1Tests.Outcome(Sheet.Wrap(template, "3.0"), new()));
        Assert.Equal(
            ofDraft, Version1Tests.Outcome(Sheet.Wrap(template, "3.0"), new() { Tolerance = Tolerance.Strict }));
        Assert.Equal(ofDraft, Version1Tests.Outcome(Sheet.Wrap(template, "4.0"), new()));
    }

    [Fact]
    public void ADoubledSlashInAnImportIsOne()
    {
        Write("lib/first.xsl", Sheet.Wrap("<xsl:include href='../second.xsl'/>", "3.0"));
        Write("second.xsl", Sheet.Wrap("<xsl:template name='xsl:initial-template'>found</xsl:template>", "3.0"));
        string main = Write("main.xsl", Sheet.Wrap("<xsl:import href='lib//first.xsl'/>", "3.0"));
        Assert.Equal((0, "found", ""), Run(main));
        Assert.Equal(3, Run(main, "--strict").Code);
    }

    [Theory]
    [InlineData("<xsl:value-of select='count(document(\"gone.xml\"))'/>", "0", 1, "gone.xml")]
    [InlineData("<xsl:if test='1' tset='2'>a</xsl:if>", "a", 3, "tset")]
    [InlineData("<xsl:choose><xsl:when test='1'>a</xsl:when><otherwise/></xsl:choose>", "a", 3, "<otherwise>")]
    [InlineData("<xsl:if test='0'><xsl:call-template name='gone'/></xsl:if>a", "a", 3, "named gone")]
    [InlineData("<xsl:if test='0'><o a='{1 +}'/></xsl:if>a", "a", 3, "XPST0003")]
    [InlineData("<xsl:if test='0'><xsl:gone/></xsl:if>a", "a", 3, "xsl:gone")]
    [InlineData("<xsl:value-of select='1 or $gone'/>", "true", 3, "$gone")]
    [InlineData("<xsl:value-of select='1 or gone()'/>", "true", 3, "named gone")]
    [InlineData("<xsl:call-template name='t' version='2.0'><xsl:with-param name='p'/></xsl:call-template>", "t", 3, "$p")]
    public void LenientWarnsOfWhatIsOtherwiseAnErrorThatNamesIt(
        string instructions, string result, int code, string word)
    {
        string sheet =
            Version1($"<xsl:template name='t'>t</xsl:template><xsl:template match='/'>{instructions}</xsl:template>");
        (int Code, string Output, string Error) lenient = RunOn("<r/>", sheet, "-", "--lenient");
        (int Code, string Output, string Error) usual = RunOn("<r/>", sheet, "-");
        Assert.Equal((0, result, code), (lenient.Code, lenient.Output, usual.Code));
        Assert.Contains("warning", lenient.Error);
        Assert.Contains(word, lenient.Error);
        Assert.Contains("--lenient", usual.Error);
    }

    [Fact]
    public void AStaticErrorThatWaitsIsRaisedWhereItIsReached()
    {
        string sheet = Version1("<xsl:template match='/'><xsl:value-of select='$gone'/></xsl:template>");
        (int code, _, string error) = RunOn("<r/>", sheet, "-", "--lenient");
        Assert.Equal(1, code);
        Assert.Contains("sheet.xsl:5:47: error XPST0008", error);
    }

    [Fact]
    public void LenientIgnoresALaterAttributeAsXsltprocDoes()
    {
        string sheet = Version1("<xsl:template match='b'><xsl:number select='..'/></xsl:template>");
        Assert.Equal("11", RunOn("<r><b/><b/></r>", sheet, "-").Output);
        (_, string output, string error) = RunOn("<r><b/><b/></r>", sheet, "-", "--lenient");
        Assert.Equal("12", output);
        Assert.Contains("In XSLT 1.0 xsl:number has no attribute named select, and it is ignored", error);
    }

    [Fact]
    public void DocumentWithAnHrefWritesAFileInVersion1()
    {
        string sheet = Version1(
            "<xsl:template match='/'><xsl:document href='b.txt' method='text'>b</xsl:document>a</xsl:template>");
        Assert.Equal(0, RunOn("<r/>", sheet, "-", "-o", "~/out/a.txt").Code);
        Assert.Equal(["a.txt=a", "b.txt=b"], Files("out"));
    }

    [Fact]
    public void TheManualHasARowForEachDeparture()
    {
        string[] lines = File.ReadAllLines(Path.Join(AppContext.BaseDirectory, "docs", "moving.md"));
        int rows = lines.SkipWhile(line => line != "## The three levels").Skip(1)
            .TakeWhile(line => !line.StartsWith("## ", StringComparison.Ordinal))
            .Count(line => line.StartsWith("| **", StringComparison.Ordinal));
        Assert.Equal(Enum.GetValues<Tolerated>().Length - 1, rows);
    }

    private string Version1(string declarations) => Write("sheet.xsl", Sheet.Wrap(declarations, "1.0"));
}
