using XPath.Core;
using Xslt.Schemas;

namespace Tests.Schemas;

/// <summary>Values that <c>System.Xml.Schema</c> cannot hold, or holds only roughly.</summary>
public class ValidatorLimitTests
{
    [Theory]
    [InlineData("dateTime", "9999-12-31T23:59:59.999999999Z")]
    [InlineData("dateTime", "-12000-01-01T24:00:00")]
    [InlineData("duration", "P99999999999D")]
    [InlineData("anyURI", "file://\u202E/a")]
    [InlineData("NCName", "𐐀")]
    public void AValidValueIsAccepted(string type, string value)
    {
        Assert.True(IsValid($"<xs:element name='a' type='xs:{type}'/>", $"<a>{value}</a>"));
        Assert.True(IsValid(WithAttribute($"type='xs:{type}'"), $"<a b='{value}'/>"));
    }

    [Theory]
    [InlineData("decimal", "1", "1.0", true)]
    [InlineData("decimal", "1", "1.00000000000000000000000000000000001", false)]
    [InlineData("duration", "P1M", "P30D", false)]
    [InlineData("anyURI", "http://example.org/#a", "http://example.org/#b", false)]
    [InlineData("dateTime", "2020-01-01T00:00:00", "2020-01-01T00:00:00Z", false)]
    [InlineData("dateTime", "2020-01-01T01:00:00+01:00", "2020-01-01T00:00:00Z", true)]
    [InlineData("double", "NaN", "NaN", true)]
    public void AFixedValueIsComparedExactly(string type, string only, string value, bool isValid)
    {
        Assert.Equal(isValid, IsValid($"<xs:element name='a' type='xs:{type}' fixed='{only}'/>", $"<a>{value}</a>"));
        Assert.Equal(isValid, IsValid(WithAttribute($"type='xs:{type}' fixed='{only}'"), $"<a b='{value}'/>"));
    }

    [Fact]
    public void ALengthCanHaveAnySize() => Assert.True(IsValid(Restricted("maxLength", "9999999999"), "<a>x</a>"));

    [Fact]
    public void APatternCannotLeaveItsAnchors() => Assert.Equal("FODC0015", FaultIn(Restricted("pattern", "a)|(b")));

    [Fact]
    public void AValueThatASchemaCannotHoldIsItsFault() => Assert.Equal(
        "FODC0015", FaultIn("<xs:element name='a' type='xs:dateTime' default='9999-12-31T23:59:59.999999999'/>"));

    private static string WithAttribute(string properties) =>
        $"<xs:element name='a'><xs:complexType><xs:attribute name='b' {properties}/></xs:complexType></xs:element>";

    private static string Restricted(string facet, string value) => $"""
        <xs:element name='a'><xs:simpleType>
          <xs:restriction base='xs:string'><xs:{facet} value='{value}'/></xs:restriction>
        </xs:simpleType></xs:element>
        """;

    private static SchemaSet Load(string declarations) => SchemaSet.Load(
        [Source.FromString($"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>{declarations}</xs:schema>")]);

    private static string FaultIn(string declarations) =>
        Assert.ThrowsAny<ProcessingException>(() => Load(declarations)).Code.Name;

    private static bool IsValid(string declarations, string xml)
    {
        SchemaSet schemas = Load(declarations);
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
}
