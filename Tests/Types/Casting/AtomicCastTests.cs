namespace Tests.Types.Casting;

public class AtomicCastTests
{
    [Theory]
    [InlineData("xs:decimal(' +007.2500 '), xs:integer('-0'), xs:decimal('.5'), xs:decimal('5.')", "7.25 0 0.5 5")]
    [InlineData("xs:integer(-7.9e0), xs:integer(1e20), xs:decimal(0.375e0)", "-7 100000000000000000000 0.375")]
    [InlineData("xs:boolean(xs:float('NaN')), xs:boolean(-0.01), xs:double(true())", "false true 1")]
    [InlineData("xs:unsignedLong('18446744073709551615')", "18446744073709551615")]
    [InlineData("xs:dateTime('2031-12-31T24:00:00-00:00'), xs:time('24:00:00')", "2032-01-01T00:00:00Z 00:00:00")]
    [InlineData("xs:time('07:08:09.1234567890120+05:45')", "07:08:09.123456789012+05:45")]
    [InlineData("xs:date('-0044-03-15'), xs:gYear('0000'), xs:gYear('123456')", "-0044-03-15 0000 123456")]
    [InlineData("xs:date('2028-02-29Z') ! (xs:gMonthDay(.), xs:gDay(.), xs:gMonth(.))", "--02-29Z ---29Z --02Z")]
    [InlineData("xs:duration('P14MT3700.50S'), xs:yearMonthDuration(xs:duration('P3D'))", "P1Y2MT1H1M40.5S P0M")]
    [InlineData("xs:hexBinary(xs:base64Binary('q 80=')), xs:base64Binary(xs:hexBinary('ff'))", "ABCD /w==")]
    [InlineData("xs:token(' a   b '), xs:Name(':x'), xs:language('de-CH-1996')", "a b :x de-CH-1996")]
    [InlineData("namespace-uri-from-QName(xs:QName(' xml:id '))", "http://www.w3.org/XML/1998/namespace")]
    public void Casts(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("xs:integer('1.0')", "FORG0001")]
    [InlineData("xs:decimal('1e2')", "FORG0001")]
    [InlineData("xs:byte(128)", "FORG0001")]
    [InlineData("xs:integer(xs:double('INF'))", "FOCA0002")]
    [InlineData("xs:date('2100-02-29')", "FORG0001")]
    [InlineData("xs:date('02020-01-01')", "FORG0001")]
    [InlineData("xs:time('10:00:60')", "FORG0001")]
    [InlineData("xs:time('10:00:00+14:01')", "FORG0001")]
    [InlineData("xs:date('1000000000-01-01')", "FODT0001")]
    [InlineData("xs:dateTimeStamp('2020-01-01T00:00:00')", "FORG0001")]
    [InlineData("xs:time(xs:date('2020-01-01'))", "XPTY0004")]
    [InlineData("xs:duration('P1YT')", "FORG0001")]
    [InlineData("xs:dayTimeDuration('P1M')", "FORG0001")]
    [InlineData("xs:duration('P99999999999999999999Y')", "FODT0002")]
    [InlineData("xs:base64Binary('/x==')", "FORG0001")]
    [InlineData("xs:QName('nobody:x')", "FONS0004")]
    [InlineData("xs:anyURI(1)", "XPTY0004")]
    public void Errors(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
