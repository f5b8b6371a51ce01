using XPath.Core;
using Xslt.Schemas;

namespace Tests.Schemas;

/// <summary>What XSD 1.1 has added.</summary>
public class Version11Tests
{
    [Theory]
    [InlineData("<r max='10'><n>9</n><n>1</n></r>", true)]
    [InlineData("<r max='10'><n>9</n><n>2</n></r>", false)]
    [InlineData("<r max='10'><n>4</n></r>", false)]
    [InlineData("<r max='10'><r max='1'><n>3</n></r></r>", false)]
    [InlineData("<r max='1'><r max='3'><n/></r></r>", true)]
    public void AnAssertionSeesItsOwnTypedSubtree(string xml, bool isValid) => Assert.Equal(isValid, Xsd.Load(Xsd.Root("""
        <xs:choice maxOccurs='unbounded'>
          <xs:element ref='r'/>
          <xs:element name='n' default='3'>
            <xs:simpleType><xs:restriction base='xs:int'><xs:assertion test='$value != 4'/></xs:restriction></xs:simpleType>
          </xs:element>
        </xs:choice>
        <xs:attribute name='max' type='xs:int'/>
        <xs:assert test='sum(n) le @max and empty(..) and (every $n in n satisfies data($n) instance of xs:int)'/>
        """)).Accepts(xml));

    [Fact]
    public void AnAssertionCanReadNoResource()
    {
        string file = new Uri(typeof(Xsd).Assembly.Location).AbsoluteUri;
        SchemaSet schemas = Xsd.Load(Xsd.Root($"<xs:assert test=\"unparsed-text('{file}')\"/>"));

        Assert.Contains("allows no files", Assert.Single(schemas.Errors("<r/>")));
    }

    [Theory]
    [InlineData("<r kind='n'><v>1</v></r>", true)]
    [InlineData("<r kind='n'><v>x</v></r>", false)]
    [InlineData("<r kind='none'><v>1</v></r>", false)]
    [InlineData("<r><v>x</v></r>", true)]
    [InlineData("<r kind='n'><v xsi:type='xs:byte'>1</v></r>", true)]
    [InlineData("<r kind='n'><v xsi:type='xs:string'>1</v></r>", false)]
    public void AlternativesSeeInheritedAttributes(string xml, bool isValid) => Assert.Equal(isValid, Xsd.Load(Xsd.Root("""
        <xs:sequence>
          <xs:element name='v'>
            <xs:alternative test="@kind = 'n'" type='xs:int'/><xs:alternative test='@kind' type='xs:error'/>
          </xs:element>
        </xs:sequence>
        <xs:attribute name='kind' inheritable='true'/>
        """)).Accepts(xml));

    [Theory]
    [InlineData("interleave", "<x/><a/><y/><b/><x/>", true)]
    [InlineData("interleave", "<a/><a/><b/>", false)]
    [InlineData("interleave", "<x/><a/>", false)]
    [InlineData("suffix", "<a/><b/><x/><y/>", true)]
    [InlineData("suffix", "<a/><x/><b/>", false)]
    public void OpenContentTakesWhatTheParticlesDoNot(string mode, string content, bool isValid) => Assert.Equal(
        isValid,
        Xsd.Load($"""
            <xs:defaultOpenContent mode='{mode}'>
              <xs:any notQName='##definedSibling' processContents='lax'/>
            </xs:defaultOpenContent>
            {Xsd.Root("<xs:sequence><xs:element name='a'/><xs:element name='b'/></xs:sequence>")}
            """).Accepts($"<r>{content}</r>"));

    [Theory]
    [InlineData("<r v='1'><c/><a/><x xmlns='urn:x'/><m/></r>", true)]
    [InlineData("<r v='1'><c/><a/><a/><a/></r>", false)]
    [InlineData("<r v='1'><a/></r>", false)]
    [InlineData("<r><c/><a/></r>", false)]
    public void AllGroupsCountAndExtend(string xml, bool isValid) => Assert.Equal(isValid, Xsd.Load(
        """
        <xs:attributeGroup name='common'><xs:attribute name='v' use='required'/></xs:attributeGroup>
        <xs:element name='a'/><xs:element name='b'/><xs:element name='m' substitutionGroup='b a'/>
        <xs:complexType name='t'>
          <xs:all>
            <xs:element ref='a' maxOccurs='2'/><xs:any notNamespace='##local' processContents='skip' minOccurs='0'/>
          </xs:all>
        </xs:complexType>
        """
        + Xsd.Root("<xs:complexContent><xs:extension base='t'>"
            + "<xs:all><xs:element name='c'/></xs:all></xs:extension></xs:complexContent>"),
        "defaultAttributes='common'").Accepts(xml));

    [Theory]
    [InlineData("<a>1</a>", true)]
    [InlineData("<a>x</a>", false)]
    [InlineData("<a>1</a><a xsi:type='xs:byte'>1</a>", true)]
    [InlineData("<a>1</a><a xsi:type='xs:date'>2026-01-01</a>", false)]
    public void ADeclarationWinsOverAWildcardAndBindsIt(string content, bool isValid) =>
        Assert.Equal(isValid, Xsd.Load(Xsd.Root("""
            <xs:sequence>
              <xs:element name='a' type='xs:int' minOccurs='0'/><xs:any processContents='lax' minOccurs='0'/>
            </xs:sequence>
            """)).Accepts($"<r>{content}</r>"));

    [Fact]
    public void AssertionsHoldWhileStreaming()
    {
        string sheet = $"""
            <xsl:import-schema>{Xsd.Wrap(Xsd.Root("""
                <xs:sequence><xs:element name='a' maxOccurs='unbounded'><xs:complexType>
                  <xs:attribute name='n' type='xs:int'/><xs:assert test='@n gt 0'/>
                </xs:complexType></xs:element></xs:sequence>
                """))}</xsl:import-schema>
            <xsl:mode streamable='yes'/><xsl:template match='/'><xsl:value-of select='sum(r/a/@n)'/></xsl:template>
            """;
        string Run(string last) => Sheet.Compile(sheet).TransformToString(
            Source.FromString($"<r>{Repeat("<a n='2'/>", 20_000)}{last}</r>"),
            new() { Validation = ValidationMode.Strict });

        Assert.Equal("40000", Run(""));
        Assert.Throws<ValidationException>(() => Run("<a n='0'/>"));
    }
}
