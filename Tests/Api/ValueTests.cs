using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using XPath.Core;

namespace Tests.Api;

public class ValueTests
{
    [Fact]
    public void ValuesComeBackAsTheyWent()
    {
        RoundTrip("é𝄞");
        RoundTrip(true);
        RoundTrip(long.MinValue);
        RoundTrip(BigInteger.Pow(10, 30));
        RoundTrip(-1234567890.123456789012345678m);
        RoundTrip(1e-300);
        RoundTrip(0.1f);
        RoundTrip(new DateTime(2026, 2, 28, 23, 59, 59).AddTicks(1234567));
        RoundTrip(new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.FromMinutes(-330)));
        RoundTrip(new DateOnly(1, 1, 1));
        RoundTrip(TimeOnly.MaxValue);
        RoundTrip(TimeSpan.FromTicks(-864000000001));
        RoundTrip(new Uri("a/b", UriKind.Relative));
        RoundTrip(new byte[] { 0, 255 });
        RoundTrip(new XmlQualifiedName("n", "urn:n"));
        RoundTrip(new[] { 1, 2 });
        RoundTrip<int?>(null);

        static void RoundTrip<T>(T value) => Assert.Equal(value, XdmValue.From(value).As<T>());
    }

    [Fact]
    public void NodesMapsAndArraysConvert()
    {
        Assert.Equal("<a n=\"1\" />", XdmValue.From(XElement.Parse("<a n='1'/>")).As<XElement>().ToString());
        Assert.Equal(8.4m, Value("parse-xml('<a p=\"8.40\"/>')//@p").As<decimal>());
        Assert.Equal("""{"a":[1,"x"]}""", Value("{'a': [1, 'x']}").As<JsonNode>().ToJsonString());
        Assert.Equal([1, null], Value("[1, ()]").As<int?[]>());
        Assert.Equal(
            new object[] { 1L, 2.5m, "x" }, Value("{'k': (1, 2.5, 'x')}").As<Dictionary<string, object>>()["k"]);
    }

    [Fact]
    public void NothingIsLostInSilence()
    {
        Func<object>[] lossy =
        [
            () => Value("2.5").As<int>(),
            () => Value("3000000000").As<int>(),
            () => Value("()").As<int>(),
            () => Value("1, 2").As<string>(),
            () => Value("xs:duration('P1M')").As<TimeSpan>(),
            () => Value("xs:date('-0001-01-01')").As<DateOnly>(),
            () => Value("xs:dateTime('2026-01-01T00:00:00')").As<DateTimeOffset>(),
            () => Value("{1: 1, '1': 2}").As<object>(),
        ];
        Assert.All(lossy, convert => Assert.Equal("XPTY0004", Sheet.Error(convert)));
        Assert.Throws<NotSupportedException>(() => Value("1").As<Version>());
    }

    private static XdmValue Value(string expression) => XPathQuery.Compile(expression).Evaluate();
}
