namespace Tests.Cli;

public class ToolTests : ToolFolder
{
    [Fact]
    public void ParametersAreTextThatTakesTheDeclaredType()
    {
        string sheet = Stylesheet("""
            <xsl:param name="n" as="xs:integer"/><xsl:param name="text"/><xsl:param name="s" static="yes"/>
            <xsl:template name="xsl:initial-template"><xsl:sequence select="$n idiv 2, $text, $s"/></xsl:template>
            """);
        Assert.Equal((0, "21 1+1={&lt;} z", ""), Run(sheet, "-p", "n=42", "--param", "text=1+1={<}", "-p", "s=z"));
    }

    [Fact]
    public void StartsWithAModeOrATemplate()
    {
        string sheet = Stylesheet("""
            <xsl:template match="a" mode="f:m">mode</xsl:template><xsl:template name="t">template</xsl:template>
            """);
        Assert.Equal("mode", RunOn("<a/>", sheet, "-", "--mode", "f:m").Output);
        Assert.Equal("mode", RunOn("<a/>", sheet, "-", "--mode", "Q{urn:f}m").Output);
        Assert.Equal("template", Run(sheet, "--template", "t").Output);
    }

    [Fact]
    public void AFileCanBeTransformedOntoItself()
    {
        string sheet = Stylesheet("""<xsl:template match="/"><new><xsl:copy-of select="."/></new></xsl:template>""");
        string data = Write("data.xml", "<old/>");
        Assert.Equal((0, "", ""), Run(sheet, data, "-o", data));
        Assert.Equal("<new><old/></new>", File.ReadAllText(data));
    }

    [Fact]
    public void AFailureLeavesTheOutputAsItWasAndShowsThePlace()
    {
        string sheet = Stylesheet("""
            <xsl:template match="/"><a><xsl:call-template name="t"/></a></xsl:template>
            <xsl:template name="t"><xsl:value-of select="1 idiv count(*/*)"/></xsl:template>
            """);
        string output = Write("out.xml", "earlier");
        (int code, _, string error) = RunOn("<a/>", sheet, "-", "-o", output);

        Assert.Equal(1, code);
        Assert.Equal("earlier", File.ReadAllText(output));
        Assert.Equal(["out.xml", "sheet.xsl"], Directory.GetFiles(Root).Select(Path.GetFileName).Order());
        string[] lines = error.Split('\n');
        Assert.StartsWith("~/sheet.xsl:6:48: error FOAR0001: ", lines[0], StringComparison.Ordinal);
        Assert.Equal(lines[1].IndexOf("idiv", StringComparison.Ordinal), lines[2].IndexOf('^'));
        Assert.Equal(
            ["  in template t (~/sheet.xsl:6:1)", "  in template match=\"/\" (~/sheet.xsl:5:1)", ""], lines[3..]);
    }

    [Fact]
    public void EachKindOfFailureHasItsExitCode()
    {
        string sheet = Stylesheet("");
        Assert.Equal(2, Run().Code);
        Assert.Equal(2, Run(sheet, "--nonsense").Code);
        Assert.Equal(2, Run(sheet, "-p", "novalue").Code);
        Assert.Equal(2, Run(sheet, "-p", "not a name=1").Code);
        Assert.Equal(2, Run(sheet, "--limit", "nesting=many").Code);
        Assert.Equal(3, RunOn("<a/>", Path.Join(Root, "missing.xsl"), "-").Code);
        Assert.Equal(3, RunOn("<a/>", Write("bad.xsl", Sheet.Wrap("<xsl:template/>")), "-").Code);
        Assert.Equal(4, RunOn("<a>", sheet, "-").Code);
        Assert.Equal(4, Run(sheet, Path.Join(Root, "missing.xml")).Code);
        Assert.Equal(4, RunOn("<a><b><c/></b></a>", sheet, "-", "--limit", "nesting=2").Code);
        Assert.Equal(5, RunOn("<a/>", sheet, "-", "-o", Path.Join(sheet, "below-a-file.xml")).Code);
    }

    [Fact]
    public void TheSandboxKeepsAStylesheetToItsFolder()
    {
        Write("secret.txt", "s");
        string sheet = Write("in/sheet.xsl", Sheet.Wrap("""
            <xsl:template name="xsl:initial-template">
              <xsl:value-of select="unparsed-text('../secret.txt')"/>
            </xsl:template>
            """));
        Assert.Equal((0, "s", ""), Run(sheet));
        Assert.Equal(1, Run(sheet, "--sandbox").Code);
    }

    [Fact]
    public void XPathPrintsAnItemToALine()
    {
        Assert.Equal(
            (0, "<b n=\"1\"/>\n2\n", ""), RunOn("<a><b n='1'/></a>", "xpath", "//b, //@n * $k", "-", "-p", "k=2"));
        Assert.Equal(
            (0, "x\n{\"b\":true()}\n", ""),
            RunOn("[\"x\", {\"b\": true}]", "xpath", "?*", "-", "--input-format", "json"));
        Assert.Equal(3, Run("xpath", "1 +").Code);
        Assert.Equal(1, Run("xpath", "@a").Code);
    }
}
