using XPath.Core.Resources;

namespace Tests.LanguageServer;

public class SandboxTests : EditorFolder
{
    private const string Endless = "fold-left(1 to 100000000000, 0, fn($a, $b) { ($a + $b) mod 7 })";
    private const string Library = """<xsl:template name="n"/>""";

    [Theory]
    [InlineData("unparsed-text('../secret.txt')")]
    [InlineData("file:read-text(resolve-uri('../secret.txt'))")]
    [InlineData("file:write-text(resolve-uri('made.txt'), 'x')")]
    [InlineData("file:delete(resolve-uri('near.txt'))")]
    public async Task AStaticExpressionReadsOnlyTheWorkspaceAndWritesNothing(string expression)
    {
        Write("secret.txt", "classified");
        Save("near.txt", "near");
        Put("a.xsl", Static("unparsed-text('near.txt')"));
        Assert.Empty(await Errors("a.xsl"));

        Put("a.xsl", Static(expression));
        Assert.Matches("Cannot (read|write).*--allow-read", await OnlyError());
        Assert.Equal(["near.txt=near"], Files("w"));
    }

    [Fact]
    public async Task ATrustedTransformationReachesNoFurther()
    {
        Write("secret.txt", "classified");
        Save("reader.xsl", Module("""
            <xsl:template name="xsl:initial-template" expand-text="yes">{unparsed-text('../secret.txt')}</xsl:template>
            """));
        Put("a.xsl", Static("transform({ 'stylesheet-location': 'reader.xsl', 'trusted': true() })"));
        Assert.Matches("Cannot read.*--allow-read", (string)Assert.Single(await Diagnostics("reader.xsl"))["message"]);
    }

    [Fact]
    public async Task TheNetworkAndTheEnvironmentAreOutOfReach()
    {
        var listener = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        using (listener)
        {
            listener.Start();
            Put("a.xsl", Static($"doc('http://{listener.LocalEndpoint}/a.xml')"));
            string error = await OnlyError();
            Assert.Contains("access to the network is off", error);
            Assert.DoesNotContain("--allow-network", error);
            Assert.False(listener.Pending());
        }
        Put("a.xsl", Static("exactly-one(available-environment-variables()[1])"));
        Assert.Equal("FORG0005", (await Errors("a.xsl")).Single()[..8]);
        Assert.Equal(2, Run("lsp", "--allow-network").Code);
    }

    [Theory]
    [InlineData("../lib/lib.xsl", false)]
    [InlineData("../lib/lib.xsl", true, "--allow-read", "lib")]
    [InlineData("urn:lib", true, "--catalog", "catalog.xml")]
    public async Task ALibraryOutsideNeedsAnOptionOrACatalog(string href, bool isRead, params string[] option)
    {
        Write("lib/lib.xsl", Module(Library));
        Write("catalog.xml", """
            <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
              <uri name="urn:lib" uri="lib/lib.xsl"/>
            </catalog>
            """);
        Connect(new { }, option is [] ? [] : [option[0], Path.Join(Root, option[1])]);
        string found = await Places("definition", Module($"""
            <xsl:import href="{href}"/><xsl:template match="/"><xsl:call-template name="‸n"/></xsl:template>
            """));
        Assert.Equal(isRead ? "../lib/lib.xsl:1:n" : "", found);
        Assert.Equal(isRead ? 0 : 1, (await Errors("a.xsl")).Length);
    }

    [Fact]
    public async Task AFaultyCatalogIsADiagnostic()
    {
        Connect(new { }, "--catalog", Write("catalog.xml", "<catalog"));
        Put("a.xsl", Module("""<xsl:import href="urn:lib"/>"""));
        Assert.Contains("catalog.xml", (await Diagnostics("a.xsl")).ToJsonString());
    }

    [Fact]
    public async Task NeitherMainModuleNorTheSettingsNorAnotherOpenDocumentWidenTheSandbox()
    {
        string outer = Module("""<xsl:include href="w/a.xsl"/><xsl:variable name="v"/>""");
        Connect(new { mainStylesheets = new[] { Write("main.xsl", outer) } });
        Put("../main.xsl", outer);
        Put("a.xsl", Module(
            """<xsl:variable name="s" static="yes" select="unparsed-text('../main.xsl')"/>""",
            """main-module="../main.xsl" """));
        Assert.Contains("Cannot read", await OnlyError());
    }

    [Fact]
    public async Task ADocumentOutsideTheWorkspaceFindsItsMainStylesheetBesideIt()
    {
        Write("other/main.xsl", Module($"""<xsl:include href="part.xsl"/>{Library}"""));
        Put("../other/part.xsl", Module("""<xsl:template match="/"><xsl:call-template name="n"/></xsl:template>"""));
        Assert.Empty(await Diagnostics("../other/part.xsl"));
    }

    [UnixFact]
    public async Task AModuleIsTheSameThroughALink()
    {
        Save("real/part.xsl", Module(""));
        Directory.CreateSymbolicLink(FileUris.ToPath(UriOf("link")), "real");
        Save("main.xsl", Module($"""<xsl:include href="link/part.xsl"/>{Library}"""));
        Put("real/part.xsl",
            Module("""<xsl:template match="/"><xsl:call-template name="n"/><xsl:iff/></xsl:template>"""));
        Assert.Equal(["XTSE0010 1:<xsl:iff"], await Errors("real/part.xsl"));
    }

    [Fact]
    public async Task TimeIsBounded()
    {
        Connect(new { }, "--timeout", "0.2");
        Put("a.xsl", Static(Endless));
        Assert.Contains("took over 0.2 s", await OnlyError());
    }

    [Fact]
    public async Task MemoryIsBounded()
    {
        // In a process of its own, since the limit looks at the whole heap.
        using var server = Start("lsp", "--timeout", "100", "--limit", "memory-megabytes=20");
        using var client = new Client(server.StandardInput.BaseStream, server.StandardOutput.BaseStream);
        await client.Ask("initialize", new { });
        string text = Static("(1 to 5000000) ! string-join((., 1 to 40))");
        client.Notify("textDocument/didOpen", new { textDocument = new { uri = "untitled:1", version = 1, text } });
        var published = await client.Receive(message => message["method"] is not null);
        Assert.Contains("memory-megabytes", (string)published["params"]["diagnostics"].AsArray().Single()["message"]);
    }

    [Fact]
    public async Task ANewerEditCancelsTheCompilationAndRequestsDoNotWaitForIt()
    {
        Connect(new { }, "--timeout", "100000");
        Assert.Single((await Ask("documentSymbol", Static(Endless))).AsArray());
        await Task.Delay(200);
        Put("a.xsl", Static("$nope"));
        Assert.Equal(["XPST0008 1:$nope"], await Errors("a.xsl"));
    }

    private static string Static(string expression) => Module(
        $"""<xsl:variable name="s" static="yes" select="{expression}"/>""", $"""xmlns:file="{Namespaces.File}" """);

    private async Task<string> OnlyError() =>
        (string)Assert.Single(await Diagnostics("a.xsl"), each => (int)each["severity"] == 1)["message"];
}
