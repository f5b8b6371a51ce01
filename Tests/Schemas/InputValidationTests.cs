using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;
using Xslt.Schemas;

namespace Tests.Schemas;

public class InputValidationTests : Cli.ToolFolder
{
    private const string Invalid = """
        <f:shop xmlns:f="urn:f">
          <f:item id="a" size="20"><due>soon</due></f:item>
          <f:item id="a" like="z"/>
        </f:shop>
        """;

    private const string Sums = """<xsl:template match="/"><xsl:value-of select="sum(*/*/@size)"/></xsl:template>""";
    private const string Streams = """<xsl:mode streamable="yes"/>""";

    private static readonly SchemaSet Schemas = SchemaSet.Load([Source.FromString(Shop.Schema)]);
    private static readonly TransformOptions Strict = new() { Validation = ValidationMode.Strict };

    [Fact]
    public void LoadingAndValidatingCanBeCancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(
            () => SchemaSet.Load([Source.FromString(Shop.Schema)], null, cancelled));
        Assert.Throws<OperationCanceledException>(() =>
            Schemas.Validate(Source.FromString("<a/>"), cancellationToken: cancelled));
    }

    [Theory]
    [InlineData("")]
    [InlineData(Streams)]
    public void EveryErrorHasItsPlace(string mode)
    {
        var failure = Assert.Throws<ValidationException>(() => Shop.Run(mode + Sums, Invalid));

        Assert.Equal(
            [(2, 24), (2, 28), (3, 15), (3, 3), (3, 24)], failure.Errors.Select(error => (error.Line, error.Column)));
        Assert.Equal("The attribute @size of <f:item> is invalid: \"20\" must be less than 20", failure.Description);
        Assert.Equal((ProcessingStage.Input, "FODC0014"), (failure.Stage, failure.Code.Name));
    }

    [Fact]
    public void AStreamOfManyWindowsIsTyped()
    {
        var xml = new StringBuilder("""<f:shop xmlns:f="urn:f">""");
        for (int i = 0; i < 5000; i++)
            xml.Append(CultureInfo.InvariantCulture, $"""<f:item id="i{i}"><due>2026-01-01</due></f:item>""");
        const string Rules = """
            <xsl:template match="schema-element(f:shop)">
              <xsl:value-of select="count(schema-element(f:item)[. instance of element(*, f:item)]
                [@size = 5]/element(*, xs:date))"/>
            </xsl:template>
            """;

        Assert.Equal("5000", Shop.Run(Streams + Rules, xml + "</f:shop>"));
        Assert.Throws<ValidationException>(() => Shop.Run(Streams + Rules, xml + "<a/></f:shop>"));
    }

    [Fact]
    public void ASuppliedSchemaServesInputAndImports()
    {
        var native = new XmlSchemaSet();
        native.Add(null, XmlReader.Create(new StringReader(Shop.Schema)));
        const string Imports = """
            <xsl:import-schema namespace="urn:f"/>
            <xsl:import-schema><xs:schema><xs:element name="other"/></xs:schema></xsl:import-schema>
            <xsl:template match="schema-element(f:shop)">
              <xsl:value-of select="f:size(3), count(//attribute(*, f:size))"/>
            </xsl:template>
            """;

        foreach (SchemaSet schemas in new[] { Schemas, SchemaSet.From(native) })
        {
            Assert.Equal("24", Compile(Sums, schemas).TransformToString(Source.FromString(Shop.Document), Strict));
            Assert.Equal(
                "3 3",
                Compile(Imports, schemas).TransformToString(Source.FromXNode(XDocument.Parse(Shop.Document)), Strict));
        }
    }

    [Fact]
    public void ATypedDocumentServesQueriesAndOtherSchemasOnManyThreads()
    {
        Stylesheet sheet = Shop.Compile("""
            <xsl:template match="/">
              <xsl:value-of select="*/*[1]/data(@size) instance of f:size, count(schema-element(f:shop))"/>
            </xsl:template>
            """);

        Parallel.For(0, 40, _ =>
        {
            Source typed = Source.FromValue(Schemas.Validate(Source.FromString(Shop.Document)));
            Assert.Equal("true 1", sheet.TransformToString(typed));
            Assert.Equal("P2D", XPathQuery.Compile("(//due)[1] - (//due)[2]").Evaluate(typed).ToString());
        });
    }

    [Fact]
    public void StrippedInputKeepsItsDefaultsAndIds()
    {
        string text = Sheet
            .Wrap("""
                <xsl:template match="/">
                  <xsl:value-of select="id('c')/@size ! (., data() instance of xs:untypedAtomic)"/>
                </xsl:template>
                """)
            .Replace("version=", """input-type-annotations="strip" version=""");
        Stylesheet sheet = XsltCompiler.Compile(Source.FromString(text), new() { Schemas = Schemas });

        Assert.Equal("5 true", sheet.TransformToString(Source.FromString(Shop.Document), Strict));
        Assert.Equal(
            "5 true", sheet.TransformToString(Source.FromValue(Schemas.Validate(Source.FromString(Shop.Document)))));
    }

    [Fact]
    public void OnlyLaxValidationLetsAnUnknownRootPass()
    {
        Assert.Throws<ValidationException>(() => Schemas.Validate(Source.FromString("<a/>")));
        Assert.Equal("<a/>", Schemas.Validate(Source.FromString("<a/>"), ValidationMode.Lax).ToString());
        Assert.Equal("FODC0014", Sheet.Error(() => Schemas.Validate(Source.FromString("1", format: SourceFormat.Json))));
    }

    [Fact]
    public void TheToolReportsEveryError()
    {
        string[] arguments = [Stylesheet(Sums), "-", "--schema", Write("shop.xsd", Shop.Schema), "--validate", "strict"];

        Assert.Equal((0, "24", ""), RunOn(Shop.Document, arguments));
        (int code, _, string report) = RunOn(Invalid, arguments);
        Assert.Equal((4, 5), (code, report.Split("error FODC0014").Length - 1));
        Assert.StartsWith("<stdin>:2:24:", report);
    }

    private static Stylesheet Compile(string declarations, SchemaSet schemas) =>
        Sheet.Compile(declarations, new CompileOptions { Schemas = schemas });
}
