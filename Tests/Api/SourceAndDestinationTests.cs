using System.Text;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Api;

public class SourceAndDestinationTests
{
    private const string Xml =
        """<?p d?><a xmlns="urn:a" xmlns:u="urn:u" u:k="1"><!--c--> <b xmlns="">x&amp;𝄞</b><u:c/></a>""";

    private static readonly Stylesheet Copy =
        Sheet.Compile("""<xsl:template match="/"><xsl:copy-of select="."/></xsl:template>""");

    [Fact]
    public void EveryKindOfSourceGivesTheSameDocument()
    {
        var dom = new XmlDocument { PreserveWhitespace = true };
        dom.LoadXml(Xml);
        Source[] sources =
        [
            Source.FromReader(new StringReader("\uFEFF" + Xml)),
            Source.FromReader(new OneAtATime("\uFEFF" + Xml)),
            Source.FromXmlReader(XmlReader.Create(new StringReader(Xml))),
            Source.FromXNode(XDocument.Parse(Xml, LoadOptions.PreserveWhitespace)),
            Source.FromXmlNode(dom),
            Source.FromValue(Source.FromString(Xml).Parse()),
        ];
        Assert.All(sources, source => Assert.Equal(Xml, Copy.TransformToString(source)));
    }

    [Fact]
    public void AnElementBecomesADocumentWithTheNamespacesThatItNeeds()
    {
        var built = new XElement("{urn:a}a", new XAttribute("{urn:b}k", 1), new XElement("plain"));
        XPathQuery names = XPathQuery.Compile("parse-xml(serialize(/))//(*, @*) ! expanded-QName(node-name())");
        Assert.Equal(["Q{urn:a}a", "Q{urn:b}k", "Q{}plain"], names.Evaluate(Source.FromXNode(built)).As<string[]>());

        using var reader = XmlReader.Create(new StringReader("<all><one>1</one><two/></all>"));
        reader.ReadToFollowing("one");
        Assert.Equal("<one>1</one>", Copy.TransformToString(Source.FromXmlReader(reader)));
        Assert.True(reader.ReadToFollowing("two"));
    }

    [Fact]
    public void AnXmlReadersErrorIsALocatedInputError()
    {
        var error = Assert.Throws<ProcessingException>(
            () => Copy.TransformToString(Source.FromXmlReader(XmlReader.Create(new StringReader("<a>\n</b>")))));
        Assert.Equal((ProcessingStage.Input, 2), (error.Stage, error.Line));
    }

    [Fact]
    public void AJsonNodeIsMapsAndArrays() => Assert.Equal(
        3,
        XPathQuery.Compile("sum(?n?*)").Evaluate(Source.FromJsonNode(JsonNode.Parse("""{"n":[1,2]}"""))).As<int>());

    [Fact]
    public void ANodeThatAnExtensionFunctionKeepsOutlivesItsRun()
    {
        List<XdmValue> kept = [];
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}keep", (XdmValue node) =>
        {
            kept.Add(node);
            return "";
        });
        Stylesheet sheet = Sheet.Compile(
            """<xsl:template match="/"><xsl:value-of select="f:keep(*/*[1])"/></xsl:template>""",
            options);
        foreach (string text in new[] { "first", "other" })
            sheet.TransformToString(Source.FromString($"<r>{Repeat($"<a>{text}</a>", 2000)}</r>"));
        Assert.Equal(["first", "other"], kept.Select(node => node.As<string>()));
    }

    [Fact]
    public void AParsedDocumentOutlivesItsRunsAndIsStrippedForEach()
    {
        string text = $"<a>{Repeat("<b/> ", 3000)}</a>";
        Source parsed = Source.FromValue(Source.FromString(text).Parse());
        Stylesheet strips = Sheet.Compile("""
            <xsl:strip-space elements="*"/>
            <xsl:template match="/"><xsl:sequence select="count(//text())"/></xsl:template>
            """);
        Assert.Equal("0", strips.TransformToString(parsed));
        Assert.Equal(text, Copy.TransformToString(parsed));
        Assert.Equal(text, Copy.TransformToString(parsed));
    }

    [Fact]
    public void WritesToAnXmlWriterAndAnXDocument()
    {
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new XmlWriterSettings { OmitXmlDeclaration = true }))
            Copy.Transform(Source.FromString(Xml), Destination.ToXmlWriter(writer));
        Assert.Equal(Xml, Copy.TransformToString(Source.FromString(text.ToString())));

        var document = new XDocument(new XElement("old"));
        Copy.Transform(Source.FromString(Xml), Destination.ToXDocument(document));
        Assert.Equal(Xml, Copy.TransformToString(Source.FromXNode(document)));
    }

    [Fact]
    public void AResultThatIsNoDocumentLeavesTheXDocumentAlone()
    {
        var document = new XDocument(new XElement("old"));
        Stylesheet two = Sheet.Compile("""<xsl:template name="xsl:initial-template"><a/><b/></xsl:template>""");
        var error = Assert.Throws<ProcessingException>(() => two.Transform(null, Destination.ToXDocument(document)));
        Assert.Equal((ProcessingStage.Output, "<old />"), (error.Stage, document.ToString()));
    }

    [Fact]
    public void AHandlerTakesTheResultDocuments()
    {
        Stylesheet split = Sheet.Compile("""
            <xsl:template match="/">
              <xsl:for-each select="//p">
                <xsl:result-document href="{.}.xml"><xsl:copy-of select="."/></xsl:result-document>
              </xsl:for-each>
            </xsl:template>
            """);
        Dictionary<string, XdmValue> results = [];
        split.TransformToString(Source.FromString("<a><p>1</p><p>2</p></a>"), new()
        {
            Resources = ResourcePolicy.None,
            ResultDocuments = uri => Destination.ToValue(value => results[uri] = value),
        });
        Assert.Equal(["1.xml=<p>1</p>", "2.xml=<p>2</p>"], results.Select(result => $"{result.Key}={result.Value}"));
    }

    [Fact]
    public void ModulesComeFromMemory()
    {
        var options = new CompileOptions
        {
            Resources = ResourcePolicy.None
                .WithResolver(uri => uri == "a.xsl" ? Module("""<xsl:include href="b.xsl"/>""") : null)
                .WithResolver(uri => uri == "b.xsl" ? Module("""<xsl:template match="/">b</xsl:template>""") : null),
        };
        Stylesheet sheet = XsltCompiler.Compile(Module("""<xsl:import href="a.xsl"/>"""), options);
        Assert.Equal("b", sheet.TransformToString(Source.FromString("<a/>")));

        static Source Module(string declarations) => Source.FromString(Sheet.Wrap(declarations));
    }

    [Fact]
    public void ModulesAndDocumentsComeFromEmbeddedResources()
    {
        Source main = Source.FromEmbeddedResource(GetType().Assembly, "Api/Embedded/main.xsl");
        ResourcePolicy policy = ResourcePolicy.None.WithEmbeddedResources(GetType().Assembly);
        Stylesheet sheet = XsltCompiler.Compile(main, new() { Resources = policy });
        Assert.Equal("parts/greeting.xsl", sheet.TransformToString(null, new() { Resources = policy }));
        Assert.Contains(
            "WithEmbeddedResources", Assert.Throws<CompilationException>(() => XsltCompiler.Compile(main)).Message);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("file:///nowhere/sheet.xsl")]
    public void AStylesheetFromAStringCanReadItself(string? baseUri)
    {
        string text = Sheet.Wrap("""
            <f:table> <f:row>7</f:row> </f:table><xsl:strip-space elements="*"/>
            <xsl:template name="xsl:initial-template">
              <xsl:value-of select="document('')/*/f:table/node(), document('') is document('')"/>
            </xsl:template>
            """);
        Stylesheet sheet = XsltCompiler.Compile(Source.FromString(text, baseUri is null ? null : new Uri(baseUri)));
        Assert.Equal("7 true", sheet.TransformToString(null));
    }

    private sealed class OneAtATime(string text) : StringReader(text)
    {
        public override int Read(Span<char> buffer) => base.Read(buffer[..1]);
    }
}
