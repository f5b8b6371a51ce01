using XPath.Core;
using Xslt.Compiler;

namespace Tests.Resources;

public sealed class CatalogTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public CatalogTests()
    {
        foreach (string name in (string[])["a", "b", "deep/a"])
            _folder.Write($"lib/{name}.xml", $"<r>{name}</r>");
        _folder.Write("secret.xml", "<r>secret</r>");
        _folder.Write("lib/book.dtd", "<!ENTITY % more SYSTEM 'parts/more.ent'>%more; <!ENTITY % hook ''>%hook;");
        _folder.Write("lib/parts/more.ent", "<!ENTITY name 'from the catalog'>");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<uri name='http://x.test/deep/a.xml' uri='lib/b.xml'/>", "b")]
    [InlineData("<system systemId='http://x.test/deep/a.xml' uri='lib/b.xml'/>", "b")]
    [InlineData("<rewriteURI uriStartString='http://x.test/' rewritePrefix='lib/'/>", "deep/a")]
    [InlineData("<uriSuffix uriSuffix='/a.xml' uri='lib/b.xml'/>", "b")]
    [InlineData("<group xml:base='lib/'><uriSuffix uriSuffix='a.xml' uri='b.xml'/></group>", "b")]
    [InlineData(
        "<rewriteURI uriStartString='http://x.test/' rewritePrefix='lib/'/>"
            + "<rewriteURI uriStartString='http://x.test/deep/' rewritePrefix='lib/'/>",
        "a")]
    [InlineData(
        "<rewriteURI uriStartString='http://x.test/' rewritePrefix='lib/'/>"
            + "<uri name='http://x.test/deep/a.xml' uri='lib/b.xml'/>",
        "b")]
    [InlineData("<delegateURI uriStartString='http://x.test/' catalog='other.xml'/>", "a")]
    [InlineData(
        "<nextCatalog catalog='no.xml'/><nextCatalog catalog='main.xml'/><nextCatalog catalog='other.xml'/>",
        "a")]
    public void MapsAUriByTheBestEntry(string entries, string expected)
    {
        Catalog("other.xml", "<uriSuffix uriSuffix='.xml' uri='lib/a.xml'/>");
        Assert.Equal(expected, _folder.Text("string(doc('http://x.test/deep/a.xml'))", With(entries)));
    }

    [Theory]
    [InlineData("<public publicId='-//T//DTD Book//EN' uri='lib/book.dtd'/>", "PUBLIC ' -//T//DTD  Book//EN' 'b.dtd'")]
    [InlineData("<public publicId='-//T//DTD Book//EN' uri='lib/book.dtd'/>", "SYSTEM 'urn:publicid:-:T:DTD+Book:EN'")]
    [InlineData(
        "<rewriteSystem systemIdStartString='http://x.test/' rewritePrefix='lib/'/>",
        "SYSTEM 'http://x.test/book.dtd'")]
    [InlineData("<systemSuffix systemIdSuffix='my b.dtd' uri='lib/book.dtd'/>", "SYSTEM 'my%20b.dtd'")]
    public void FindsADtdAndItsModules(string entries, string identifiers)
    {
        _folder.Write("in/doc.xml", $"<!DOCTYPE r {identifiers}><r>&name;</r>");
        Assert.Equal("from the catalog", _folder.Text("string(doc('doc.xml'))", With(entries)));
    }

    [Fact]
    public void PreferSystemTurnsOffPublicEntries()
    {
        _folder.Write("in/doc.xml", "<!DOCTYPE r PUBLIC 'p' 'b.dtd'><r>&name;</r>");
        ResourcePolicy policy = With("<group prefer='system'><public publicId='p' uri='lib/book.dtd'/></group>");
        Assert.Contains("b.dtd was skipped", _folder.Error("doc('doc.xml')", policy).Message);
    }

    [Fact]
    public void ARewriteStaysWithinItsPrefix()
    {
        ResourcePolicy policy = With("<rewriteURI uriStartString='http://x.test/' rewritePrefix='lib/'/>");
        Assert.Equal("FODC0002", _folder.Error("doc('http://x.test/%2E%2E/secret.xml')", policy).Code.Name);
        Assert.Equal("FODC0002", _folder.Error("doc('../secret.xml')", policy).Code.Name);
    }

    [Fact]
    public void ACatalogOpensOnlyWhatItMapsAndOnlyForReading()
    {
        using var server = new LoopbackServer(_ => LoopbackServer.Content("<r>web</r>"));
        string catalog = _folder.Write("catalog.xml", $"""
            <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
              <rewriteURI uriStartString="urn:lib/" rewritePrefix="lib/"/>
              <uri name="urn:web" uri="{server.Root}"/>
              <uri name="urn:share" uri="file://host.invalid/a.xml"/>
              <nextCatalog catalog="{server.Root}"/>
            </catalog>
            """);
        ResourcePolicy[] policies = [ResourcePolicy.None, ResourcePolicy.Default, ResourcePolicy.LocalFiles];
        foreach (ResourcePolicy basis in policies)
        {
            ResourcePolicy policy = basis.WithCatalog(catalog);
            Assert.Equal("<r>a</r>", _folder.Text("doc('urn:lib/a.xml')", policy));
            foreach (string up in (string[])["../", "%2e%2e/", "deep/..%2F..%2F"])
                Assert.Equal("FODC0002", _folder.Error($"doc('urn:lib/{up}secret.xml')", policy).Code.Name);
            Assert.Contains("--allow-network", _folder.Error("doc('urn:web')", policy).Message);
            Assert.Contains("neither a local file", _folder.Error("doc('urn:share')", policy).Message);
            Assert.Equal(
                basis == ResourcePolicy.LocalFiles,
                _folder.Gate(policy).RefusalOf(_folder.UriOf("lib/a.xml"), isWritten: true) is null);
        }
        Assert.Equal(0, server.Requests);
    }

    [Fact]
    public void ADocumentCannotBorrowTheTrustOfItsDtd()
    {
        _folder.Write("in/doc.xml", $"""
            <!DOCTYPE r PUBLIC 'p' 'b.dtd' [<!ENTITY % hook "<!ENTITY s SYSTEM '{_folder.UriOf("secret.xml")}'>">]>
            <r>&s;</r>
            """);
        ResourcePolicy policy = With("<public publicId='p' uri='lib/book.dtd'/>");
        Assert.Contains("--trust-input", _folder.Error("doc('doc.xml')", policy).Message);
    }

    [Fact]
    public void AMappedModuleReachesItsNeighbours()
    {
        _folder.Write("lib/main.xsl", Sheet.Wrap("<xsl:include href='deep/part.xsl'/>"));
        _folder.Write("lib/deep/part.xsl", Sheet.Wrap(
            "<xsl:template name='xsl:initial-template'><xsl:value-of select=\"doc('a.xml')\"/></xsl:template>"));
        ResourcePolicy policy = With("<rewriteURI uriStartString='http://x.test/' rewritePrefix='lib/'/>");
        string own = _folder.Write("in/own.xsl", Sheet.Wrap("<xsl:import href='http://x.test/main.xsl'/>"));
        Assert.Equal(
            "deep/a",
            XsltCompiler.CompileFile(own, new() { Resources = policy })
                .TransformToString(null, new() { Resources = policy }));
    }

    [Theory]
    [InlineData("none.xml", "no such file")]
    [InlineData("secret.xml", "is no XML catalog")]
    public void ACatalogThatTheHostNamesMustBeOne(string name, string expected)
    {
        ResourcePolicy policy = ResourcePolicy.Default.WithCatalog(_folder.PathOf(name));
        Assert.Contains(expected, _folder.Error("doc('http://x.test/a.xml')", policy).Message);
    }

    private ResourcePolicy With(string entries) => ResourcePolicy.Default.WithCatalog(Catalog("main.xml", entries));

    private string Catalog(string name, string entries) =>
        _folder.Write(name, $"<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>");
}
