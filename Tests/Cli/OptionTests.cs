using Tests.Schemas;
using Xslt.Cli;
using Xslt.Cli.Shell;

namespace Tests.Cli;

public class OptionTests : ToolFolder
{
    private const string Shows = """
        <xsl:param name="a"/><xsl:param name="f:b"/><xsl:param name="c"/>
        <xsl:template match="." name="xsl:initial-template"><r><xsl:value-of select="$a, $f:b, $c"/></r></xsl:template>
        <xsl:template match="." mode="f:m"><xsl:value-of select="?k"/></xsl:template>
        """;

    [Theory]
    [InlineData("<r>x=y 3 doc</r>", "~/sheet.xsl|-p|a=x=y|--param-expr|f:b=1+2|--param-doc|c=~/doc.xml")]
    [InlineData("<r>x=y 3 doc</r>", "-s:~/doc.xml|a=x=y|?{urn:f}b=1+2|+c=~/doc.xml|-xsl:~/sheet.xsl|-xi:off")]
    [InlineData("<r>-x 3 </r>", "--stringparam|a|-x|--param|f:b|1+2|~/sheet.xsl|~/doc.xml")]
    [InlineData("1  ", "-xsl:~/sheet.xsl|-it|!method=text|a=1")]
    [InlineData("v", "-json:~/data|-xsl:~/sheet.xsl|-im:{urn:f}m|-o:/dev/stdout")]
    public void TakesItsOwnSpellingsAndThoseOfOthers(string expected, string arguments)
    {
        Stylesheet(Shows);
        Write("doc.xml", "<d>doc</d>");
        Write("data", """{"k": "v"}""");
        Assert.Equal((0, expected, ""), Run(arguments.Split('|')));
    }

    [Fact]
    public void AFunctionTakesTheParametersOfItsNames()
    {
        string sheet = Stylesheet("""
            <xsl:function name="f:minus" visibility="public">
              <xsl:param name="a" as="xs:integer"/><xsl:param name="b" as="xs:integer"/><xsl:sequence select="$a - $b"/>
            </xsl:function>
            """);
        Assert.Equal((0, "4", ""), Run(sheet, "--function", "f:minus", "-p", "b=1", "-p", "a=5"));
        Assert.Contains("add -p b=TEXT", Run(sheet, "--function", "f:minus", "-p", "a=5").Error);
    }

    [Fact]
    public void StagesFollowEachOther()
    {
        string sheet = Stylesheet("""<xsl:template match="/"><w><xsl:copy-of select="."/></w></xsl:template>""");
        Assert.Equal("<w><w><w><a/></w></w></w>", RunOn("<a/>", sheet, "-", "--then", sheet, "--then", sheet).Output);
    }

    [Fact]
    public void AssertionsAreCheckedOnRequest()
    {
        string sheet =
            Stylesheet("""<xsl:template name="xsl:initial-template"><xsl:assert test="false()"/></xsl:template>""");
        Assert.Equal((0, 1), (Run(sheet).Code, Run(sheet, "--enable-assertions").Code));
    }

    [Fact]
    public void StreamingCanFallBack()
    {
        string sheet = Stylesheet("""
            <xsl:mode streamable="yes"/><xsl:template match="b"><xsl:value-of select="preceding::a"/></xsl:template>
            """);
        Assert.Equal(3, Run("check", sheet).Code);
        (int code, string output, string error) = RunOn("<r><a>1</a><b/></r>", sheet, "-", "--streaming-fallback");
        Assert.Equal((0, "11"), (code, output));
        Assert.Contains("warning XTSE3430", error);
    }

    [Fact]
    public void XPathCanTransformAndSerialize()
    {
        Stylesheet("""<xsl:template name="xsl:initial-template"><made/></xsl:template>""");
        string location = XPath.Core.Resources.FileUris.FromPath(Path.Join(Root, "sheet.xsl"));
        Assert.Equal("<made/>\n", Run("xpath", $"transform({{'stylesheet-location': '{location}'}})?*").Output);
        Assert.Equal((0, "", ""), Run("xpath", "[1, true()]", "--set", "method=json", "-o", "~/out/r.json"));
        Assert.Equal(["r.json=[1,true]"], Files("out"));
    }

    [Fact]
    public void XPathCanBeStrictWithTheStylesheetsAndSchemasThatItLoads()
    {
        string root = new Uri(Root).AbsoluteUri, input = Write("in.xml", "<r xmlns:p='urn:p'/>");
        Write("old.xsl", Sheet.Wrap("<xsl:template match='/'><xsl:value-of select='1e6'/></xsl:template>", "1.0"));
        Write("s.xsd", Xsd.Wrap("<xs:element name='r'><xs:complexType/><xs:annotation/></xs:element>"));
        string transform = $"string(transform({{ 'stylesheet-location': '{root}/old.xsl', 'source-node': . }})?*)";
        string validate = $"xsd-validator({{ 'schema-location': xs:anyURI('{root}/s.xsd') }})(.)?is-valid";

        Assert.Equal((0, "1000000\n", ""), Run("xpath", transform, input));
        Assert.Equal((0, "1.0E6\n", ""), Run("xpath", transform, input, "--strict"));
        Assert.Equal((0, "1.0E6\n", ""), Run("xpath", $"p:none, {transform}", input, "--strict"));
        Assert.Equal("true\n", Run("xpath", validate, input).Output);
        Assert.Contains("error FODC0015", Run("xpath", validate, input, "--strict").Error);
    }

    [Fact]
    public void TheProfileCountsCalls()
    {
        string sheet = Stylesheet("""
            <xsl:template match="b"><xsl:value-of select="f:f(3)"/></xsl:template>
            <xsl:function name="f:f">
              <xsl:param name="n"/><xsl:sequence select="if ($n) then 1 + f:f($n - 1) else 0"/>
            </xsl:function>
            """);
        (_, string output, string error) = RunOn("<a><b/><b/></a>", sheet, "-", "--profile", "--timing");
        Assert.Equal("33", output);
        Assert.Contains("  2  template match=\"b\" (~/sheet.xsl:5:1)", error);
        Assert.Contains("  8  function f:f (~/sheet.xsl:6:1)", error);
        Assert.Matches("Compiled in .*s, transformed in .*s, peak memory [0-9.]+ [MG]B", error);
    }

    [Fact(Timeout = 60_000)]
    public async Task WatchingRunsAgainWhenAnythingThatWasReadChanges()
    {
        string sheet = Stylesheet("""<xsl:import href="part.xsl"/>""");
        string output = Path.Join(Root, "out");
        Write("in/a.xml", "<a/>");
        using var closing = new CancellationTokenSource();
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null) { Closing = closing.Token };
        Task<int> tool = Task.Run(() => Tool.Run([sheet, Path.Join(Root, "in"), "-o", output, "--watch"], terminal));

        Write("note.txt", "one");
        Write("part.xsl", Sheet.Wrap(
            """<xsl:template match="/"><xsl:value-of select="unparsed-text('note.txt')"/></xsl:template>"""));
        await Until("a.xml", "one");
        Write("note.txt", "second");
        await Until("a.xml", "second");
        Write("in/b.xml", "<b/>");
        await Until("b.xml", "second");
        await closing.CancelAsync();
        Assert.Equal(0, await tool);

        async Task Until(string name, string text)
        {
            string path = Path.Join(output, name);
            while (!File.Exists(path) || await File.ReadAllTextAsync(path) != text)
                await Task.Delay(20);
        }
    }
}
