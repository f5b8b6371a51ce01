using XPath.Core;
using XPath.Core.Diagnostics;
using Xslt.Compiler;
using Xslt.Schemas;

namespace Tests.Schemas;

public class LoadingTests : Cli.ToolFolder
{
    [Theory]
    [InlineData("""<xs:element name="e" type="missing"/>""")]
    [InlineData("""<xs:element name="e" colour="red"/>""")]
    [InlineData("""<xs:element name="e"><xs:a‿b/></xs:element>""")]
    [InlineData(
        """<xs:simpleType name="t"><xs:restriction base="xs:string">"""
        + """<xs:pattern value="("/></xs:restriction></xs:simpleType>""")]
    public void AFaultInASchemaHasItsPlace(string content)
    {
        var error = Assert.Throws<ProcessingException>(() => Load(content));

        Assert.Equal(("FODC0015", 2), (error.Code.Name, error.Line));
        Assert.EndsWith("main.xsd", error.Module);
    }

    [Theory]
    [InlineData("xs:string", """<xs:length value="2"/>""", "a😀", "😀")]
    [InlineData("xs:string", """<xs:whiteSpace value="collapse"/><xs:enumeration value="a b"/>""", " a  b ", "ab")]
    [InlineData("xs:decimal", """<xs:totalDigits value="3"/>""", "012.50", "12.55")]
    [InlineData("xs:decimal", """<xs:minInclusive value="0"/>""", "99999999999999999999999999999999.5", "-1")]
    [InlineData("xs:double", """<xs:maxInclusive value="1"/>""", "-INF", "NaN")]
    [InlineData("xs:date", """<xs:maxExclusive value="2000-01-01Z"/>""", "-0044-03-15", "2000-01-01")]
    [InlineData("xs:duration", """<xs:maxInclusive value="P1M"/>""", "P27D", "P28D")]
    [InlineData("xs:hexBinary", """<xs:maxLength value="1"/>""", "ff", "ffff")]
    [InlineData("xs:NMTOKENS", """<xs:maxLength value="2"/>""", "a b", "")]
    [InlineData("xs:string", """<xs:pattern value="a"/><xs:pattern value="[^a]b"/>""", "😀b", "a&#10;")]
    public void FacetsFollowTheValuesOfXsd(string type, string facets, string valid, string invalid)
    {
        SchemaSet schemas = Load($"""
            <xs:element name="e">
              <xs:simpleType><xs:restriction base="{type}">{facets}</xs:restriction></xs:simpleType>
            </xs:element>
            """);

        Assert.Equal((true, false), (schemas.Accepts($"<e>{valid}</e>"), schemas.Accepts($"<e>{invalid}</e>")));
    }

    [Theory]
    [InlineData("""<e n="1" f="01"/><e n="2"/>""", true)]
    [InlineData("""<e n="1"/><e n="01"/>""", false)]
    [InlineData("""<e n="1" f="2"/>""", false)]
    [InlineData("""<e n="1" f="99999999999999999999999999999999"/>""", false)]
    [InlineData("""<e n="1" x:nil="maybe"/>""", false)]
    [InlineData("""<e n="1" x:type="nothing"/>""", false)]
    [InlineData("""<e n="1" xml:lang="en"/>""", false)]
    [InlineData("""<e n="1"/><v>99999999999999999999999999999999</v>""", false)]
    [InlineData("""<e n="1"/><v/>""", true)]
    [InlineData("""<e n="1"> </e>""", false)]
    public void ChecksKeysFixedValuesAndStructure(string content, bool expected)
    {
        SchemaSet schemas = Load("""
            <xs:element name="r">
              <xs:complexType>
                <xs:sequence>
                  <xs:element name="e" maxOccurs="9">
                    <xs:complexType>
                      <xs:attribute name="n" type="xs:int"/><xs:attribute name="f" type="xs:integer" fixed="1"/>
                    </xs:complexType>
                  </xs:element>
                  <xs:element name="v" type="xs:integer" fixed="1" minOccurs="0"/>
                </xs:sequence>
              </xs:complexType>
              <xs:key name="k"><xs:selector xpath="e"/><xs:field xpath="@n"/></xs:key>
            </xs:element>
            """);

        Assert.Equal(
            expected, schemas.Accepts($"""<r xmlns:x="http://www.w3.org/2001/XMLSchema-instance">{content}</r>"""));
    }

    [Fact]
    public void IncludesMayBeCircularAndTakeTheNamespaceOfTheirUser()
    {
        Write("parts/t.xsd", Xsd.Wrap("""
            <xs:include schemaLocation="t.xsd"/>
            <xs:simpleType name="t">
              <xs:restriction base="xs:string"><xs:pattern value="a+"/></xs:restriction>
            </xs:simpleType>
            """));
        SchemaSet schemas = Load(
            """<xs:include schemaLocation="parts/t.xsd"/><xs:element name="e" type="t"/>""",
            """xmlns="urn:a" targetNamespace="urn:a" """);

        Assert.True(schemas.Accepts("""<e xmlns="urn:a">aa</e>"""));
        Assert.False(schemas.Accepts("""<e xmlns="urn:a">ab</e>"""));
    }

    [Theory]
    [InlineData("""<xs:include schemaLocation="missing.xsd"/>""", "missing")]
    [InlineData("""<xs:import namespace="urn:m" schemaLocation="missing.xsd"/>""", "m:missing")]
    public void AMissingDocumentIsAWarningUntilSomethingNeedsIt(string reference, string type)
    {
        var logger = new ListLogger();
        SchemaSet.Compile([Source.FromFile(Write("main.xsd", Xsd.Wrap(reference)))], new() { Logger = logger });
        var error = Assert.Throws<ProcessingException>(
            () => Load($"""{reference}<xs:element name="e" type="{type}"/>""", "xmlns:m='urn:m'"));

        Assert.Matches("is left out.*missing.xsd", Assert.Single(logger.Lines));
        Assert.Matches($"There is no type {type}.*missing.xsd", error.Description);
    }

    [Theory]
    [InlineData("override", "<xs:restriction base='xs:int'/>", "12", "ab")]
    [InlineData("redefine", "<xs:restriction base='t'><xs:maxLength value='2'/></xs:restriction>", "ab", "abc")]
    public void AReplacedTypeIsUsedByTheDocumentsThatAreIncluded(string kind, string content, string valid, string invalid)
    {
        Write("inner.xsd", Xsd.Wrap("""
            <xs:element name="e" type="t"/><xs:simpleType name="t"><xs:restriction base="xs:NCName"/></xs:simpleType>
            """));
        string middle = Write("middle.xsd", Xsd.Wrap("""<xs:include schemaLocation="inner.xsd"/>"""));
        SchemaSet schemas = SchemaSet.LoadFiles(middle, Write("main.xsd", Xsd.Wrap(
            $"""<xs:{kind} schemaLocation="middle.xsd"><xs:simpleType name="t">{content}</xs:simpleType></xs:{kind}>""")));

        Assert.Equal((true, false), (schemas.Accepts($"<e>{valid}</e>"), schemas.Accepts($"<e>{invalid}</e>")));
    }

    [Fact]
    public void ASuppliedSchemaForThePrefixXmlTakesThePlaceOfOurs()
    {
        const string Xml = "http://www.w3.org/XML/1998/namespace";
        SchemaSet schemas = SchemaSet.LoadFiles(
            Write("main.xsd", Xsd.Wrap($"<xs:import namespace='{Xml}'/>{Xsd.Root("<xs:attribute ref='xml:lang'/>")}")),
            Write("xml.xsd", Xsd.Wrap("<xs:attribute name='lang' fixed='en'/>", $"targetNamespace='{Xml}'")));

        Assert.Equal((true, false), (schemas.Accepts("<r xml:lang='en'/>"), schemas.Accepts("<r xml:lang='de'/>")));
    }

    [Fact]
    public void ACompilationThatIsCancelledLeavesTheSchemaUsable()
    {
        SchemaSet schemas = SchemaSet.Read([Source.FromString(Shop.Schema)], new());
        using var cancellation = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() => RunGuard.Run(Limits.Default, Compile, cancellation.Token));
        Assert.True(schemas.Accepts(Shop.Document.Replace("xsi", "i")));

        void Compile()
        {
            cancellation.Cancel();
            schemas.Schema.Checked();
        }
    }

    [Theory]
    [InlineData(1, 5000, "more than 200 unions")]
    [InlineData(2, 40, "more than 100000 members")]
    public void UnionsOfUnionsMeetALimit(int width, int depth, string message) => Assert.Contains(message, Xsd.Fault(
        "<xs:simpleType name='t0'><xs:list itemType='xs:int'/></xs:simpleType>"
        + string.Concat(Enumerable.Range(0, depth).Select(i =>
            $"<xs:simpleType name='t{i + 1}'>"
            + $"<xs:union memberTypes='{string.Join(' ', Enumerable.Repeat($"t{i}", width))}'/></xs:simpleType>"))));

    [Fact]
    public void ASchemaIsReadThroughTheGate()
    {
        Write("outside.xsd", Xsd.Wrap("""<xs:element name="e"/>"""));
        Write("app/inside.xsd", Xsd.Wrap("""<xs:include schemaLocation="../outside.xsd"/>"""));
        string sheet = Write("app/sheet.xsl", Sheet.Wrap("""<xsl:import-schema schema-location="inside.xsd"/>"""));

        var error = Assert.Throws<CompilationException>(() => XsltCompiler.CompileFile(sheet));

        Assert.Equal("XTSE0220", error.Code.Name);
        Assert.Contains("ResourcePolicy.LocalFiles", error.Description);
        Assert.NotNull(XsltCompiler.CompileFile(sheet, new() { Resources = ResourcePolicy.LocalFiles }));
    }

    [Fact]
    public void EachRoleHasItsOwnSchema()
    {
        Assert.Equal("true false", Sheet.Run(Roles("b")));
        Assert.Equal("XTSE0220", Sheet.Error(() => Sheet.Run(Roles("a"))));

        static string Roles(string second) => $"""
            <xsl:import-schema role="x">
              {Xsd.Wrap("<xs:simpleType name='a'><xs:list itemType='xs:int'/></xs:simpleType>")}
            </xsl:import-schema>
            <xsl:import-schema>{Xsd.Wrap($"<xs:complexType name='{second}'/>")}</xsl:import-schema>
            <xsl:template name="xsl:initial-template">
              <xsl:sequence schema-role="x" select="type-available('a')"/><xsl:sequence select="type-available('a')"/>
            </xsl:template>
            """;
    }

    private SchemaSet Load(string content, string attributes = "") =>
        SchemaSet.LoadFiles(Write("main.xsd", Xsd.Wrap(content, attributes)));
}
