namespace Tests.LanguageServer;

public class DiagnosticTests : EditorFolder
{
    private const string UsesTitle = """<xsl:template match="a"><xsl:value-of select="$title"/></xsl:template>""";
    private const string Title = """<xsl:param name="title"/>""";

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\n")]
    [InlineData("\r")]
    public async Task SeveralErrorsAreUnderlinedInUnsavedText(string lineEnd)
    {
        Save("a.xsl", Module(""));
        Put("a.xsl", Module("""
            <xsl:template match="/">
              <xsl:value-of select="'𝄞&lt;&#x1D11E;',
                '𝄞', $nope"/>
              <xsl:iff/>
              <b c="𝄞{substrin(1)}"/>
            </xsl:template>
            """).Replace("\r\n", lineEnd));
        Assert.Equal(["XPST0008 3:$nope", "XTSE0010 4:<xsl:iff", "XPST0017 5:substrin"], await Errors("a.xsl"));

        Replace("a.xsl", $"',{lineEnd}    '𝄞', $nope", "'");
        Replace("a.xsl", "substrin", "string");
        Assert.Equal(["XTSE0010 3:<xsl:iff"], await Errors("a.xsl"));
    }

    [Theory]
    [InlineData("<")]
    [InlineData("<xsl:")]
    [InlineData("<xsl:value-of select=\"1\"")]
    [InlineData("<xsl:value-of select=\"1")]
    [InlineData("<xsl:value-of select=\"1/>")]
    [InlineData("<xsl:value-of select=\"1\" sep/>")]
    [InlineData("<xsl:value-of select=\"1\" select=\"2\"/>")]
    [InlineData("<xsl:if test=\"1 < 2\"/>")]
    [InlineData("<xsl:if test=\"1\">")]
    [InlineData("</p>")]
    [InlineData("<p></p")]
    [InlineData("<p>R & D</p>")]
    [InlineData("<!-- to do")]
    public async Task HalfWrittenTextKeepsItsOtherErrors(string half)
    {
        Put("a.xsl", Module($"""
            <xsl:template match="a"><xsl:call-template name="n"/><xsl:sequence select="$before"/></xsl:template>
            <xsl:template name="n">
              {half}
            </xsl:template>
            <xsl:template match="b"><xsl:sequence select="$after"/></xsl:template>
            """));
        string[] errors = await Errors("a.xsl");
        Assert.StartsWith("NotWellFormed", errors[0]);
        Assert.Equal(["XPST0008 1:$before", "XPST0008 5:$after"], errors[1..]);
    }

    [Fact]
    public async Task AModuleIsCheckedWithinTheStylesheetThatLeadsToIt()
    {
        Save("main.xsl", Module($"""<xsl:import href="lib/middle.xsl"/>{Title}"""));
        Save("lib/middle.xsl", Module("""<xsl:include href="part.xsl"/>"""));
        Save("tests/t.xsl", Module("""<xsl:include href="../lib/part.xsl"/>"""));
        Put("lib/part.xsl", Module(UsesTitle));
        Assert.Empty(await Diagnostics("lib/part.xsl"));

        Put("main.xsl", Module("""<xsl:import href="lib/middle.xsl"/>"""));
        Assert.Equal(["XPST0008 1:$title"], await Errors("lib/part.xsl"));
    }

    [Fact]
    public async Task TheSettingsAndThenMainModuleChooseAmongStylesheets()
    {
        Save("a.xsl", Module("""<xsl:include href="part.xsl"/>"""));
        Save("right.xsl", Module($"""<xsl:include href="part.xsl"/>{Title}"""));
        Put("part.xsl", Module(UsesTitle));
        Assert.Single(await Errors("part.xsl"));

        Put("part.xsl", Module(UsesTitle, """main-module="right.xsl" """));
        Assert.Empty(await Errors("part.xsl"));

        Client.Notify("workspace/didChangeConfiguration",
            new { settings = new { xslt40 = new { mainStylesheets = new[] { "gone.xsl", "a.xsl" } } } });
        Assert.Single(await Errors("part.xsl"));
        var warning = await Client.Receive(message => (string)message["method"] == "window/showMessage");
        Assert.Contains("gone.xsl", (string)warning["params"]["message"]);
    }

    [Fact]
    public async Task AnEditThatBreaksAClosedModuleShowsThereUntilItIsDiscarded()
    {
        Save("main.xsl", Module($"""<xsl:include href="part.xsl"/>{Title}"""));
        Save("part.xsl", Module(UsesTitle));
        Put("main.xsl", Module("""<xsl:include href="part.xsl"/>"""));
        Assert.Equal(["XPST0008 1:$title"], await Errors("part.xsl"));
        Assert.Contains("has errors in other files", (string)Assert.Single(await Diagnostics("main.xsl"))["message"]);

        Close("main.xsl");
        Assert.Empty(await Diagnostics("part.xsl"));
        Assert.Empty(await Diagnostics("main.xsl"));
    }

    [Fact]
    public async Task AChangeOnDiskIsSeen()
    {
        Save("part.xsl", Module(""));
        Put("main.xsl", Module($"""<xsl:include href="part.xsl"/>{UsesTitle}"""));
        Assert.Single(await Errors("main.xsl"));

        Save("part.xsl", Module(Title));
        Client.Notify(
            "workspace/didChangeWatchedFiles", new { changes = new[] { new { uri = UriOf("part.xsl"), type = 2 } } });
        Assert.Empty(await Errors("main.xsl"));
    }

    [Fact]
    public async Task AModuleThatIsLeftOutSaysSo()
    {
        Save("main.xsl", Module("""<xsl:include href="part.xsl" use-when="false()"/>"""));
        Put("part.xsl", Module(UsesTitle));
        Assert.Contains("not checked", (string)Assert.Single(await Diagnostics("part.xsl"))["message"]);
    }

    [Fact]
    public async Task AnUnsavedEntityFileCounts()
    {
        Save("e.ent", """<!ENTITY e "1">""");
        Put("e.ent", """<!ENTITY e "$unsaved">""");
        Put("a.xsl", """<!DOCTYPE x SYSTEM "e.ent">"""
            + Module("""<xsl:template match="/"><xsl:sequence select="1 + &e;"/></xsl:template>"""));
        Assert.Equal(["XPST0008 1:&e;"], await Errors("a.xsl"));
    }

    [Fact]
    public async Task AByteOrderMarkAndADeclaredEncodingDoNoHarm()
    {
        string latin = "<?xml version='1.0' encoding='ISO-8859-1'?>";
        Save("part.xsl", "");
        File.WriteAllText(
            Path.Join(Root, "w/part.xsl"),
            latin + Module("""<xsl:param name="é"/>""").Replace("𝄞", ""),
            System.Text.Encoding.Latin1);
        string text = Module("""<xsl:include href="part.xsl"/><xsl:param name="p" select="$‸é, $nope"/>""");
        Assert.Single((await Ask("definition", $"\uFEFF{latin}{text}")).AsArray());
        Assert.Equal(["XPST0008 1:$nope"], await Errors("a.xsl"));
    }

    [Fact]
    public async Task ThePackagesOfTheWorkspaceCanBeUsed()
    {
        string library = Module("""<xsl:function name="f:f" visibility="abstract"/>""", """name="urn:p" """)
            .Replace("xsl:stylesheet", "xsl:package");
        Put("lib.xsl", library);
        Assert.Empty(await Errors("lib.xsl"));

        Put("lib.xsl", library.Replace("abstract", "public"));
        string user = Module("""
            <xsl:use-package name="urn:p"/>
            <xsl:template match="/"><xsl:sequence select="f:‸f(), f:g()"/></xsl:template>
            """);
        Assert.Equal("lib.xsl:1:f:f", await Places("definition", user));
        Assert.Equal(["XPST0017 2:f:g"], await Errors("a.xsl"));
    }

    [Fact]
    public async Task TheWarningsOfCheckAreShownByTheirNames()
    {
        string text = Module("""<xsl:template match="/"><xsl:variable name="idle" select="1"/></xsl:template>""");
        Put("a.xsl", text);
        Assert.Equal(["unused-variable 1:<xsl:variable"], await Errors("a.xsl", severity: 2));
    }

    [Fact]
    public async Task TheOptionsOfCheckApply()
    {
        Connect(new { }, "--stdio", "-p", "p=1", "--lenient", "--no-warn", "unused-variable");
        Put("a.xsl", Module("""
            <xsl:param name="p" static="yes" required="yes"/>
            <xsl:template match="/" stray="1"><xsl:variable name="idle" select="1"/></xsl:template>
            """));
        Assert.Equal("stray-markup", (string)Assert.Single(await Diagnostics("a.xsl"))["code"]);
    }
}
