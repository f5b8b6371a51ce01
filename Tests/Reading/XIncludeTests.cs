using Tests.Resources;
using XPath.Core;

namespace Tests.Reading;

public sealed class XIncludeTests : IDisposable
{
    private const string Xi = "xmlns:xi='http://www.w3.org/2001/XInclude'";

    private readonly ScratchFolder _folder = new();

    public XIncludeTests()
    {
        _folder.Write("in/parts/one.xml", $"<c xml:lang='de' {Xi}><p xml:id='x'>1</p><p>2<b>3</b></p></c>");
        _folder.Write("in/parts/nested.xml", $"<n {Xi}><xi:include href='../note.txt' parse='text'/></n>");
        _folder.Write("in/note.txt", "a<b");
        _folder.Write("in/latin.txt", [0xE9]);
        _folder.Write("secret.xml", "<s>secret</s>");
    }

    private static ResourcePolicy Including => ResourcePolicy.LocalFiles.WithXInclude();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<xi:include href='parts/one.xml'/>", "123")]
    [InlineData("<xi:include href='parts/nested.xml'/>", "a<b")]
    [InlineData("<xi:include href='latin.txt' parse='text' encoding='iso-8859-1'/>", "é")]
    [InlineData("<xi:include href='parts/one.xml' xpointer='x'/>", "1")]
    [InlineData("<xi:include href='parts/one.xml' xpointer='other(a^)) element(/1/9)element(/1/2/1)'/>", "3")]
    [InlineData("<a xml:id='a'>4</a><xi:include xpointer='a'/>", "44")]
    [InlineData("<xi:include href='none.xml'><xi:fallback/></xi:include>", "")]
    [InlineData("<xi:include href='parts/one.xml' xpointer='y'><xi:fallback>no</xi:fallback></xi:include>", "no")]
    public void Includes(string content, string expected) => Assert.Equal(expected, Text(content, "string()"));

    [Fact]
    public void AnIncludedElementKeepsItsBaseItsLanguageAndItsId() => Assert.Equal(
        "parts/one.xml de true 1",
        Text(
            "<xi:include href='parts/one.xml' xpointer='x'/>",
            "id('x') ! data((@xml:base, @xml:lang, ends-with(base-uri(), '/in/parts/one.xml'), .))"));

    [Theory]
    [InlineData("<xi:include href='none.xml'/>", "no such file")]
    [InlineData("<xi:include href='doc.xml'/>", "includes itself")]
    [InlineData("<xi:include href='../secret.xml'/>", "--trust-input")]
    [InlineData("<xi:include href='parts/one.xml' xpointer='xpointer(//b)'/>", "--trust-input")]
    [InlineData("<xi:include href='parts/one.xml#x'/>", "fragment")]
    [InlineData("<xi:include href='parts/one.xml' xpointer='element(/1'/>", "Expected an ID")]
    [InlineData("<xi:include href='note.txt' parse='html'/>", "xml or text")]
    [InlineData("<xi:include/>", "needs an href")]
    [InlineData("<xi:fallback/>", "must be the child")]
    public void RefusesWithAPlace(string content, string expected)
    {
        ProcessingException error = Assert.ThrowsAny<ProcessingException>(() => Text(content, "."));
        Assert.Contains(expected, error.Message);
        Assert.Contains("doc.xml:2:", error.Message);
    }

    [Fact]
    public void ATrustedDocumentMayPointWithXPathAndLeaveItsFolder() => Assert.Equal(
        "3secret",
        Text(
            "<xi:include href='parts/one.xml' xpointer='xmlns(n=urn:n)xpointer(//n:b | //p[2]/b)'/>"
                + "<xi:include href='../secret.xml'/>",
            "string()",
            Including.WithTrustedInput()));

    [Fact]
    public void IsOffUnlessThePolicyOrTheCallAsks()
    {
        _folder.Write("in/doc.xml", $"<r {Xi}><xi:include href='note.txt' parse='text'/></r>");
        Assert.Equal("0 3", _folder.Text("(doc('doc.xml'), doc('doc.xml', { 'xinclude': true() })) ! string-length()"));
        const string Parse = "parse-xml(unparsed-text('doc.xml'), { 'xinclude': true()";
        Assert.Equal("a<b", _folder.Text($"string({Parse}, 'trusted': true() }}))"));
        Assert.Equal("FODC0016", _folder.Error($"{Parse} }})").Code.Name);
    }

    [Fact]
    public void AStreamableModeSeesWhatIsIncluded()
    {
        string path = _folder.Write("in/doc.xml", $"<r {Xi}><xi:include href='parts/one.xml'/></r>");
        Assert.Equal(
            "123",
            Sheet.Compile("<xsl:mode streamable='yes'/>")
                .TransformToString(Source.FromFile(path), new() { Resources = Including }));
    }

    [Fact]
    public void RunawayInclusionMeetsTheLimitOnExpansion()
    {
        _folder.Write("in/0.xml", $"<r>{new string('x', 1000)}</r>");
        for (int i = 1; i <= 9; i++)
        {
            string includes = Repeat($"<xi:include href='{i - 1}.xml'/>", 10);
            _folder.Write($"in/{i}.xml", $"<r {Xi}>{includes}</r>");
        }
        Assert.Equal("LimitExceeded", _folder.Error("doc('9.xml')", Including).Code.Name);
    }

    private string Text(string content, string query, ResourcePolicy policy = null)
    {
        _folder.Write("in/doc.xml", $"<r {Xi}>\n{content}</r>");
        return _folder.Text($"doc('doc.xml') ! {query}", policy ?? Including).TrimStart('\n');
    }
}
