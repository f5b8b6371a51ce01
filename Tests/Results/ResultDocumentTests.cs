using Tests.Resources;
using XPath.Core;
using Xslt.Runtime;

namespace Tests.Results;

public sealed class ResultDocumentTests : IDisposable
{
    private const string Formats = "<xsl:output name='plain' method='text' item-separator=';'/>";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "<a><xsl:text disable-output-escaping='yes'>&amp;nbsp;</xsl:text></a>", "<a>&nbsp;</a>")]
    [InlineData("format='plain' select='1, 2'", "", "1;2")]
    [InlineData("format='{\"plain\"}' item-separator='#absent' select='1, 2'", "", "1 2")]
    [InlineData("method='{\"json\"}' select='[1]'", "", "[1]")]
    [InlineData(
        "output-version='1.1' omit-xml-declaration='no'", "<a/>", "<?xml version=\"1.1\" encoding=\"UTF-8\"?><a/>")]
    [InlineData("select='ends-with(current-output-uri(), \"/out/sub/r.xml\")'", "", "true")]
    public void AResultGoesToItsFile(string attributes, string content, string expected)
    {
        string instruction = $"<xsl:result-document href='sub/r.xml' {attributes}>{content}</xsl:result-document>";
        Assert.Equal("<main/>", _folder.Run($"<main>{instruction}</main>", Formats));
        Assert.Equal(expected, _folder.Read("out/sub/r.xml"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("href='main.xml'")]
    public void AResultAtTheBaseOutputUriIsThePrincipalOne(string href) =>
        Assert.Equal("[1]", _folder.Run($"<xsl:result-document {href} method='json' select='[1]'/>"));

    [Fact]
    public void AnEmptyPrincipalResultIsWrittenOnlyIfItIsTheOnlyOne()
    {
        var destination = Destination.ToFile(_folder.Write("out/main.xml", "old"));
        Stylesheet sheet = _folder.Compile(
            "<xsl:if test='$split'><xsl:result-document href='r.xml'/></xsl:if>", "<xsl:param name='split'/>");
        sheet.Transform(null, destination, new() { Parameters = { ["split"] = true } });
        Assert.Equal("old", _folder.Read("out/main.xml"));
        sheet.Transform(null, destination);
        Assert.Equal("", _folder.Read("out/main.xml"));
    }

    [Fact]
    public void AClashWithTheImplicitResultIsPutDownToTheInstruction()
    {
        var error = Assert.Throws<ProcessingException>(() => Sheet.Body("\n<xsl:result-document/>\n<a/>"));
        Assert.Equal(("XTDE1490", 6, 1), (error.Code.Name, error.Line, error.Column));
    }

    [Theory]
    [InlineData("<xsl:result-document href='r.xml'/><xsl:result-document href='./%72.xml'/>", "XTDE1490")]
    [InlineData("<a/><xsl:result-document/>", "XTDE1490")]
    [InlineData(
        "<xsl:variable name='v'><xsl:result-document href='r'/></xsl:variable><xsl:copy-of select='$v'/>", "XTDE1480")]
    [InlineData("<xsl:result-document href='r.xml' format='missing'/>", "XTDE1460")]
    [InlineData("<xsl:result-document href='r.xml' indent='{2}'/>", "XTDE0030")]
    [InlineData("<xsl:result-document href='r.xml' html-version='five'/>", "XTSE0020")]
    [InlineData("<xsl:result-document href='r.xml' select='1'>2</xsl:result-document>", "XTSE3185")]
    [InlineData("<xsl:result-document href='r.xml'/><xsl:sequence select='doc(\"../out/r.xml\")'/>", "XTDE1500")]
    [InlineData("<xsl:result-document href='../in/main.xsl' select='doc(\"\")'/>", "OutputFailed")]
    public void AMisplacedResultIsAnError(string body, string code) =>
        Assert.Equal(code, _folder.Failure(body).Code.Name);

    [Fact]
    public void TheGateKeepsResultsUnderTheDestination()
    {
        ProcessingException error = _folder.Failure("<xsl:result-document href='../r.xml'/>");
        Assert.Equal(ProcessingStage.Output, error.Stage);
        Assert.Contains("ResourcePolicy.LocalFiles", error.Description, StringComparison.Ordinal);
        Assert.False(File.Exists(_folder.PathOf("r.xml")));
    }

    [Fact]
    public void AFailedResultLeavesNothingAndFreesItsUri()
    {
        _folder.Run("""
            <xsl:try>
              <xsl:result-document href="r.xml"><a><xsl:sequence select="error()"/></a></xsl:result-document>
              <xsl:catch><xsl:result-document href="r.xml"><b/></xsl:result-document></xsl:catch>
            </xsl:try>
            """);
        Assert.Equal("<b/>", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.PathOf("out")))));
    }

    [Fact]
    public void ADestinationThatFailsIsAnErrorOfTheOutputStage()
    {
        Stylesheet sheet = _folder.Compile("<a/>");
        using var stream = new FullStream();
        using var writer = new FullWriter();
        Assert.All([Destination.ToStream(stream), Destination.ToWriter(writer)], destination => Assert.Equal(
            ProcessingStage.Output,
            Assert.Throws<ProcessingException>(() => sheet.Transform(null, destination)).Stage));
    }

    private sealed class FullStream : MemoryStream
    {
        public override void Flush() => throw new IOException("No space");
    }

    private sealed class FullWriter : StringWriter
    {
        public override void Write(ReadOnlySpan<char> buffer) => throw new IOException("No space");
    }
}
