namespace Tests.Schemas;

/// <summary>Values that the types of .NET cannot hold, or hold only roughly.</summary>
public class ExactValueTests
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
    public void APatternCannotLeaveItsAnchors() => Assert.Contains("is faulty", Xsd.Fault(Restricted("pattern", "a)|(b")));

    [Theory]
    [InlineData("integer", "99999999999999999999999999999999", "100000000000000000000000000000000")]
    [InlineData("dateTime", "12000-01-01T00:00:00.000000001", "12000-01-01T00:00:00.000000002")]
    [InlineData("duration", "P99999999999Y", "P99999999999YT1S")]
    public void ABoundCanHaveAnySize(string type, string bound, string beyond)
    {
        string declaration = Restricted("maxInclusive", bound).Replace("xs:string", $"xs:{type}");

        Assert.Equal((true, false), (IsValid(declaration, $"<a>{bound}</a>"), IsValid(declaration, $"<a>{beyond}</a>")));
    }

    private static string WithAttribute(string properties) =>
        $"<xs:element name='a'><xs:complexType><xs:attribute name='b' {properties}/></xs:complexType></xs:element>";

    private static string Restricted(string facet, string value) => $"""
        <xs:element name='a'><xs:simpleType>
          <xs:restriction base='xs:string'><xs:{facet} value='{value}'/></xs:restriction>
        </xs:simpleType></xs:element>
        """;

    private static bool IsValid(string declarations, string xml) => Xsd.Load(declarations).Accepts(xml);
}
