using Xslt.Schemas;

namespace Tests.Schemas;

/// <summary>What the author of a document or a schema is told. One mistake gives one error, and hides no other.</summary>
public class MessageTests
{
    private static readonly SchemaSet Orders = Xsd.Load("""
        <xs:simpleType name='unit'>
          <xs:restriction base='xs:token'><xs:enumeration value='piece'/><xs:enumeration value='metre'/></xs:restriction>
        </xs:simpleType>
        <xs:element name='order'>
          <xs:complexType>
            <xs:sequence>
              <xs:element name='date' type='xs:date'/>
              <xs:element name='note' minOccurs='0'/>
              <xs:element name='buyer' type='xs:string'/>
              <xs:element name='line' minOccurs='0' maxOccurs='2'>
                <xs:complexType>
                  <xs:attribute name='number' type='xs:int' use='required'/><xs:attribute name='unit' type='unit'/>
                  <xs:assert test='@number lt 100'/>
                </xs:complexType>
              </xs:element>
            </xs:sequence>
          </xs:complexType>
          <xs:unique name='numbers'><xs:selector xpath='line'/><xs:field xpath='@number'/></xs:unique>
        </xs:element>
        """);

    [Theory]
    [InlineData("D<byer/>", "<byer> is not allowed in <order>. Expected <note> or <buyer>. Did you mean <buyer>?")]
    [InlineData("<buyer/>", "<buyer> is not allowed at this point in <order>. Expected <date>")]
    [InlineData("<buyer/>D", "<buyer> is not allowed at this point in <order>. Expected <date>")]
    [InlineData("D", "The content of <order> ends too early. Expected <buyer>")]
    [InlineData("D<buyer/><x/>", "<x> is not allowed in <order>. Expected <line> or the end of <order>")]
    [InlineData(
        "D<buyer xmlns='urn:a'/>",
        "<buyer> is not allowed in <order>. Expected <Q{}note> or <Q{}buyer>. "
        + "It is in the namespace \"urn:a\", but should be in no namespace")]
    [InlineData("D<buyer><b/><b/></buyer>", "Found <b> in <buyer>, which can contain only text")]
    [InlineData("D<buyer/> and ", "Found the text \"and\" in <order>, which can contain only elements")]
    [InlineData("D<buyer/><line/>", "<line> lacks the required attribute @number")]
    [InlineData("D<buyer/><line numbr='1'/>", "The attribute @numbr is not allowed on <line>. Did you mean @number?")]
    [InlineData("D<buyer/><line number='x'/>", "The attribute @number of <line> is invalid: \"x\" is not an xs:int")]
    [InlineData("D<buyer/><line number='100'/>", "<line> does not satisfy the assertion @number lt 100")]
    [InlineData(
        "D<buyer/><line number='1' unit='meter'/>",
        "The attribute @unit of <line> is invalid: \"meter\" must be \"piece\" or \"metre\". Did you mean \"metre\"?")]
    [InlineData(
        "D<buyer/><line number='1'/>\n<line number='01'/>",
        "<line> repeats the value \"1\" from line 1, which the uniqueness constraint numbers forbids")]
    [InlineData("D<buyer xsi:nil='true'/>", "<buyer> cannot have xsi:nil, as it is not declared nillable")]
    [InlineData(
        "D<buyer xsi:type='xs:int'>1</buyer>",
        "The attribute @xsi:type is invalid: xs:int is not derived from xs:string")]
    public void OneMistakeGivesOneError(string content, string message) =>
        Assert.Equal(
            message, Assert.Single(Orders.Errors($"<order>{content.Replace("D", "<date>2026-01-01</date>")}</order>")));

    [Fact]
    public void TheChildrenAfterAMisplacedOneAreStillChecked() => Assert.Equal(
        ["<x> is not", "The conten", "<line> is ", "<line> lac", "<y> is not"],
        Orders.Errors("<order><x/><date>soon</date><line/><y/></order>").Select(error => error[..10]));

    [Fact]
    public void ARootInTheWrongNamespaceIsToldSo() => Assert.Equal(
        "The schema does not declare the element <order> in the namespace \"urn:a\", but in no namespace",
        Assert.Single(Orders.Errors("<order xmlns='urn:a'><date/></order>")));

    [Theory]
    [InlineData("<xs:element name='a' type='xs:strng'/>", "There is no type xs:strng. Did you mean xs:string?")]
    [InlineData("<xs:element name='a' type='string'/>", "There is no type string. Did you mean xs:string?")]
    [InlineData(
        "<xs:element name='a' nilable='true'/>",
        "<xs:element> cannot have the attribute nilable here. Did you mean nillable?")]
    [InlineData("<xs:complextype name='a'/>", "<xs:schema> cannot contain <xs:complextype>. Did you mean complexType?")]
    [InlineData("<xs:element/>", "<xs:element> needs the attribute name")]
    [InlineData("<xs:element name='a' abstract='yes'/>", "Found abstract=\"yes\", but expected true or false")]
    [InlineData(
        "<xs:complexType name='t'><xs:attribute name='a'/><xs:sequence/></xs:complexType>",
        "<xs:sequence> cannot come after <xs:attribute> in <xs:complexType>. "
        + "Expected attribute, attributeGroup, anyAttribute or assert")]
    [InlineData(
        "<xs:simpleType name='t'><xs:list itemType='t'/></xs:simpleType>",
        "The simpleType t is defined by way of itself")]
    [InlineData(
        "<xs:simpleType name='t'><xs:restriction base='xs:int'><xs:minInclusive value='2'/>"
        + "<xs:maxExclusive value='2'/></xs:restriction></xs:simpleType>",
        "minInclusive 2 contradicts maxExclusive 2")]
    [InlineData("<xs:element name='a' type='xs:int' default='x'/>", "The default value is invalid: \"x\" is not an xs:int")]
    public void AFaultInASchemaSaysWhatWasExpected(string content, string message) =>
        Assert.Equal(message, Xsd.Fault(content, XPath.Core.Tolerance.Default));
}
