using Tests.Cli;
using Tests.Resources;

namespace Tests.Applications;

public sealed class PublishingToolTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _book;
    private readonly string _catalog;

    public PublishingToolTests()
    {
        _folder.Write("lib/text.xsl", Sheet.Wrap("<xsl:template match='b'>[<xsl:value-of select='.'/>]</xsl:template>"));
        _folder.Write("in/one.xml", "<b>one</b>");
        _catalog = _folder.Write("catalog.xml", """
            <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
              <rewriteURI uriStartString="http://x.test/" rewritePrefix="lib/"/>
            </catalog>
            """);
        _book = _folder.Write("in/book.xml", """
            <?xml-stylesheet type="text/xsl" href="http://x.test/text.xsl"?>
            <book><include xmlns="http://www.w3.org/2001/XInclude" href="one.xml"/></book>
            """);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALoneDocumentIsTransformedByTheStylesheetThatItNames() =>
        Assert.Equal((0, "[one]", ""), ToolTests.Run("", _book, "--xinclude", "--catalog", _catalog, "--sandbox"));

    [Fact]
    public void ADocumentThatIsPutBeforeTheStylesheetIsAnError() =>
        Assert.Equal(3, ToolTests.Run("", _book, _folder.PathOf("lib/text.xsl"), "--catalog", _catalog).Code);

    [Fact]
    public void AMissingCatalogIsAUsageError() =>
        Assert.Equal(2, ToolTests.Run("", _book, "--catalog", _folder.PathOf("none.xml")).Code);
}
