using Tests.Cli;

namespace Tests.Applications;

public sealed class PublishingToolTests : ToolFolder
{
    public PublishingToolTests()
    {
        Write("lib/text.xsl", Sheet.Wrap("<xsl:template match='b'>[<xsl:value-of select='.'/>]</xsl:template>"));
        Write("catalog.xml", """
            <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
              <rewriteURI uriStartString="http://x.test/" rewritePrefix="lib/"/>
            </catalog>
            """);
        Write("in/one.xml", "<b>one</b>");
        Write("in/book.xml", """
            <?xml-stylesheet type="text/xsl" href="http://x.test/text.xsl"?>
            <book><include xmlns="http://www.w3.org/2001/XInclude" href="one.xml"/></book>
            """);
    }

    [Fact]
    public void ALoneDocumentIsTransformedByTheStylesheetThatItNames() =>
        Assert.Equal((0, "[one]", ""), Run("~/in/book.xml", "--xinclude", "--catalog", "~/catalog.xml"));

    /// <summary>In XSLT 4.0 any element is a simplified stylesheet.</summary>
    [Fact]
    public void WithAnInputTheInstructionIsNotFollowed() =>
        Assert.Contains("<book><include", Run("~/in/book.xml", "~/in/one.xml", "--catalog", "~/catalog.xml").Output);

    [Fact]
    public void AMissingCatalogIsAUsageError() => Assert.Equal(2, Run("~/in/book.xml", "--catalog", "~/none.xml").Code);
}
