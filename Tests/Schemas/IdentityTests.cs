using Xslt.Schemas;

namespace Tests.Schemas;

public class IdentityTests
{
    /// <summary>Each group has its own keys, which references in the root can see.</summary>
    private static readonly SchemaSet Groups = Xsd.Load("""
        <xs:element name='r'>
          <xs:complexType>
            <xs:choice maxOccurs='unbounded'>
              <xs:element name='to' type='xs:decimal' nillable='true'/><xs:any processContents='lax' namespace='##other'/>
              <xs:element ref='g'/>
            </xs:choice>
          </xs:complexType>
          <xs:keyref name='links' refer='keys'><xs:selector xpath='to'/><xs:field xpath='.'/></xs:keyref>
        </xs:element>
        <xs:element name='g'>
          <xs:complexType><xs:sequence><xs:element ref='k' maxOccurs='unbounded'/></xs:sequence></xs:complexType>
          <xs:key name='keys'><xs:selector xpath='.//k'/><xs:field xpath='@n | @m'/></xs:key>
        </xs:element>
        <xs:element name='k'>
          <xs:complexType><xs:attribute name='n' type='xs:int'/><xs:attribute name='m' type='xs:string'/></xs:complexType>
        </xs:element>
        """);

    [Theory]
    [InlineData("<to>1.0</to><g><k n='1'/><k m='1'/></g>", true)]
    [InlineData("<to>1</to><g><k m='1'/></g>", false)]
    [InlineData("<to xsi:nil='true'/>", true)]
    [InlineData("<g><k n='1'/></g><g><k n='1'/><k n='2'/></g><to>2</to>", true)]
    [InlineData("<g><k n='1'/></g><g><k n='1'/><k n='2'/></g><to>1</to>", false)]
    [InlineData("<x:any xmlns:x='urn:x'><g><k n='1'/></g></x:any><to>1</to>", true)]
    [InlineData("<g><k/></g>", false)]
    [InlineData("<g><k n='1' m='2'/></g>", false)]
    public void AReferenceFindsAKeyThatOneDescendantHas(string content, bool isValid) =>
        Assert.Equal(isValid, Groups.Accepts($"<r>{content}</r>"));

    [Theory]
    [InlineData("decimal", "1", "1.00000000000000000000000000000000001", true)]
    [InlineData("integer", "99999999999999999999999999999999", "099999999999999999999999999999999", false)]
    [InlineData("duration", "P1M", "P30D", true)]
    [InlineData("duration", "P1Y", "P12M", false)]
    [InlineData("anyURI", "http://example.org/#a", "http://example.org/#b", true)]
    [InlineData("dateTime", "2020-01-01T00:00:00", "2020-01-01T00:00:00Z", true)]
    [InlineData("dateTime", "2020-01-01T01:00:00+01:00", "2020-01-01T00:00:00Z", false)]
    [InlineData("double", "0", "-0", false)]
    [InlineData("NMTOKENS", "a b", " a  b", false)]
    public void KeysAreComparedAsValues(string type, string one, string other, bool areDistinct) => Assert.Equal(
        areDistinct,
        Xsd.Load($"""
            <xs:element name='r'>
              <xs:complexType>
                <xs:sequence><xs:element name='v' type='xs:{type}' maxOccurs='2'/></xs:sequence>
              </xs:complexType>
              <xs:unique name='u'><xs:selector xpath='v'/><xs:field xpath='.'/></xs:unique>
            </xs:element>
            """).Accepts($"<r><v>{one}</v><v>{other}</v></r>"));

    [Theory]
    [InlineData("<r a='x' b='x'/>", true)]
    [InlineData("<r a='x'><r b='x'/></r>", false)]
    [InlineData("<r e='logo'/>", false)]
    [InlineData("<!DOCTYPE r [<!NOTATION n SYSTEM 'n'><!ENTITY logo SYSTEM 'l' NDATA n>]><r e='logo'/>", true)]
    public void AnIdStandsForOneElementAndAnEntityIsDeclared(string xml, bool isValid) =>
        Assert.Equal(isValid, Xsd.Load(Xsd.Root("""
            <xs:sequence><xs:element ref='r' minOccurs='0'/></xs:sequence>
            <xs:attribute name='a' type='xs:ID'/><xs:attribute name='b' type='xs:ID'/>
            <xs:attribute name='e' type='xs:ENTITY'/>
            """)).Accepts(xml));
}
