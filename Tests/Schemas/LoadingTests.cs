using XPath.Core;
using Xslt.Compiler;
using Xslt.Schemas;

namespace Tests.Schemas;

public class LoadingTests : Cli.ToolFolder
{
    [Theory]
    [InlineData("""<xs:complexType name="t"><xs:assert test="1"/></xs:complexType>""")]
    [InlineData("""<xs:element name="e"><xs:alternative type="xs:int"/></xs:element>""")]
    [InlineData("""<xs:element name="e" type="xs:dayTimeDuration"/>""")]
    [InlineData("""<xs:complexType name="t"><xs:anyAttribute notQName="a"/></xs:complexType>""")]
    [InlineData("""<xs:group name="g"><xs:all><xs:element name="e" maxOccurs="2"/></xs:all></xs:group>""")]
    public void WhatNeedsVersion11SaysSo(string content)
    {
        var error = Assert.Throws<ProcessingException>(() => Load(content));

        Assert.Contains("needs XSD 1.1", error.Description);
        Assert.Equal(2, error.Line);
    }

    [Fact]
    public void WhatIsMarkedForVersion11IsLeftOut() => Assert.True(IsValid("<e/>", Load("""
        <xs:element name="e" xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning">
          <xs:complexType><xs:assert test="false()" vc:minVersion="1.1"/></xs:complexType>
        </xs:element>
        """)));

    [Theory]
    [InlineData("""<xs:element name="e" type="missing"/>""")]
    [InlineData("""<xs:element name="e" colour="red"/>""")]
    [InlineData("""<xs:element name="e"><xs:a‿b/></xs:element>""")]
    [InlineData("""<xs:include schemaLocation="missing.xsd"/>""")]
    [InlineData("""<xs:simpleType name="t"><xs:restriction base="xs:string"><xs:pattern value="("/></xs:restriction></xs:simpleType>""")]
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
    [InlineData("xs:duration", """<xs:maxInclusive value="P1M"/>""", "P28D", "P29D")]
    [InlineData("xs:hexBinary", """<xs:maxLength value="1"/>""", "ff", "ffff")]
    [InlineData("xs:NMTOKENS", """<xs:maxLength value="2"/>""", "a b", "")]
    [InlineData("xs:string", """<xs:pattern value="a"/><xs:pattern value="[^a]b"/>""", "😀b", "a&#10;")]
    public void FacetsFollowTheValuesOfXsd(string type, string facets, string valid, string invalid)
    {
        SchemaSet schemas = Load($"""
            <xs:element name="e"><xs:simpleType><xs:restriction base="{type}">{facets}</xs:restriction></xs:simpleType></xs:element>
            """);

        Assert.Equal((true, false), (IsValid($"<e>{valid}</e>", schemas), IsValid($"<e>{invalid}</e>", schemas)));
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

        Assert.Equal(expected, IsValid($"""<r xmlns:x="http://www.w3.org/2001/XMLSchema-instance">{content}</r>""", schemas));
    }

    [Fact]
    public void IncludesMayBeCircularAndTakeTheNamespaceOfTheirUser()
    {
        Write("parts/t.xsd", Wrap("""
            <xs:include schemaLocation="t.xsd"/>
            <xs:simpleType name="t"><xs:restriction base="xs:string"><xs:pattern value="a+"/></xs:restriction></xs:simpleType>
            """));
        SchemaSet schemas = Load(
            """<xs:include schemaLocation="parts/t.xsd"/><xs:element name="e" type="t"/>""",
            """xmlns="urn:a" targetNamespace="urn:a" """);

        Assert.True(IsValid("""<e xmlns="urn:a">aa</e>""", schemas));
        Assert.False(IsValid("""<e xmlns="urn:a">ab</e>""", schemas));
    }

    [Fact]
    public void ASchemaIsReadThroughTheGate()
    {
        Write("outside.xsd", Wrap("""<xs:element name="e"/>"""));
        Write("app/inside.xsd", Wrap("""<xs:include schemaLocation="../outside.xsd"/>"""));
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
            <xsl:import-schema role="x">{Wrap("<xs:simpleType name='a'><xs:list itemType='xs:int'/></xs:simpleType>")}</xsl:import-schema>
            <xsl:import-schema>{Wrap($"<xs:complexType name='{second}'/>")}</xsl:import-schema>
            <xsl:template name="xsl:initial-template">
              <xsl:sequence schema-role="x" select="type-available('a')"/><xsl:sequence select="type-available('a')"/>
            </xsl:template>
            """;
    }

    private static string Wrap(string content, string attributes = "") =>
        $"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' {attributes}>\n{content}</xs:schema>";

    private static bool IsValid(string xml, SchemaSet schemas)
    {
        try
        {
            schemas.Validate(Source.FromString(xml));
            return true;
        }
        catch (ValidationException)
        {
            return false;
        }
    }

    private SchemaSet Load(string content, string attributes = "") =>
        SchemaSet.LoadFiles(Write("main.xsd", Wrap(content, attributes)));
}
