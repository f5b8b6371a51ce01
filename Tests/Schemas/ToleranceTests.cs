using XPath.Core;
using Xslt.Compiler;
using Xslt.Schemas;

namespace Tests.Schemas;

/// <summary>The faults in a schema that are warnings, and the choice of version.</summary>
public class ToleranceTests : Cli.ToolFolder
{
    private const string LateAnnotation = "<xs:element name='r'><xs:complexType/><xs:annotation/></xs:element>";

    private const string Marked = """
        <xs:element name='r' xmlns:vc='http://www.w3.org/2007/XMLSchema-versioning'>
          <xs:complexType><xs:assert test='false()' vc:minVersion='1.1'/></xs:complexType>
        </xs:element>
        """;

    [Theory]
    [InlineData(LateAnnotation)]
    [InlineData(
        "<xs:simpleType name='t'><xs:restriction base='xs:string'>"
        + "<xs:pattern value='(?:a)+?'/></xs:restriction></xs:simpleType>")]
    [InlineData(
        "<xs:simpleType name='t'><xs:restriction base='xs:gMonth'>"
        + "<xs:enumeration value='--03--'/></xs:restriction></xs:simpleType>")]
    [InlineData("<xs:group name='unused'><xs:sequence><xs:element ref='missing'/></xs:sequence></xs:group>")]
    [InlineData("<xs:complexType name='t'><xs:attribute ref='xml:lang'/></xs:complexType>")]
    public void AFaultThatSchemasInUseHaveIsAWarningUnlessStrict(string content)
    {
        var logger = new ListLogger();
        SchemaSet.Compile([Source.FromString(Xsd.Wrap(content))], new() { Logger = logger });

        Assert.Matches(@"^<text>:2:\d+: warning: The schema is faulty", Assert.Single(logger.Lines));
        string whenStrict = Assert.Throws<ProcessingException>(() => Xsd.Load(content)).Description;
        Assert.EndsWith($"{whenStrict} [faulty-schema]", logger.Lines[0]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("<xsl:import-schema/>")]
    public void TheToolWarnsOnceOrRefuses(string imports)
    {
        string[] arguments =
            [Stylesheet(imports), "-", "--schema", Write("s.xsd", Xsd.Wrap(LateAnnotation)), "--validate", "strict"];

        (int code, _, string report) = RunOn("<r/>", arguments);
        Assert.Equal((0, 1), (code, report.Split("warning").Length - 1));
        Assert.Equal(3, RunOn("<r/>", [.. arguments, "--strict"]).Code);
    }

    [Fact]
    public void AnImportedSchemaHasTheToleranceAndVersionOfItsStylesheet()
    {
        Assert.Equal("XTSE0220", Sheet.Error(() => Run(LateAnnotation, new() { Tolerance = Tolerance.Strict })));
        Assert.Equal("FODC0014", Sheet.Error(() => Run(Marked, new())));
        Assert.Equal("ok", Run(Marked, new() { XsdVersion = XsdVersion.Version10 }));

        static string Run(string schema, CompileOptions options) => Sheet
            .Compile(
                $"<xsl:import-schema>{Xsd.Wrap(schema)}</xsl:import-schema><xsl:template match='/'>ok</xsl:template>",
                options)
            .TransformToString(Source.FromString("<r/>"), new() { Validation = ValidationMode.Strict });
    }

    [Fact]
    public void Version10LeavesOutWhatIsMarkedForVersion11()
    {
        string[] arguments = [Stylesheet(""), "-", "--schema", Write("s.xsd", Xsd.Wrap(Marked)), "--validate", "strict"];

        Assert.Equal((4, 0), (RunOn("<r/>", arguments).Code, RunOn("<r/>", [.. arguments, "--xsd-version", "1.0"]).Code));
    }

    [Theory]
    [InlineData("""<xs:complexType name="t"><xs:assert test="1"/></xs:complexType>""")]
    [InlineData("""<xs:element name="e"><xs:alternative type="xs:int"/></xs:element>""")]
    [InlineData("""<xs:element name="e" type="xs:dayTimeDuration"/>""")]
    [InlineData("""<xs:complexType name="t"><xs:anyAttribute notQName="a"/></xs:complexType>""")]
    [InlineData("""<xs:group name="g"><xs:all><xs:element name="e" maxOccurs="2"/></xs:all></xs:group>""")]
    public void Version10RefusesWhatNeedsVersion11(string content)
    {
        var error = Assert.Throws<ProcessingException>(
            () => SchemaSet.Compile([Source.FromString(Xsd.Wrap(content))], new() { Version = XsdVersion.Version10 }));

        Assert.Contains("needs XSD 1.1", error.Description);
        Assert.Equal(2, error.Line);
        Assert.Null(Xsd.Fault(content));
    }
}
