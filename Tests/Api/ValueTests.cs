using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using System.Xml.Xsl;
using XPath.Core;
using Xslt.Compiler;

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

    [Fact]
    public void DelegatesAreFunctions()
    {
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}pad", (string text, int width) => text.PadLeft(width, '0'));
        options.Functions.Add("Q{urn:f}pad", (decimal[] numbers) => numbers.Reverse());
        Assert.Equal(
            "007 00 2 1.5 05 true false",
            Run(options, "4.0", """
                f:pad(/a, 3), f:pad((), 2), f:pad((1.5, 2)), f:pad(?, 2)('5'),
                function-available('f:pad', 2), function-available('f:pad', 3)
                """));
        Assert.Equal("XPTY0004", Sheet.Error(() => Run(options, "4.0", "f:pad('a', 2.5)")));
        Assert.Throws<ArgumentException>(() => options.Functions.Add("Q{urn:f}pad", (int other) => other));
        Assert.Throws<ArgumentException>(() => options.Functions.Add("Q{urn:f}other", (Version other) => 1));
    }

    [Fact]
    public void AnExceptionIsALocatedErrorThatKeepsItsCause()
    {
        var options = new CompileOptions();
        options.Functions.Add<int>("Q{urn:f}fail", () => throw new InvalidOperationException("no stock"));
        var error = Assert.Throws<ProcessingException>(() => Run(options, "4.0", "f:fail()"));
        Assert.Equal(("XTDE1420", 5, "no stock"), (error.Code.Name, error.Line, error.InnerException.Message));
    }

    [Fact]
    public void AStylesheetFunctionCanYieldToAnExtension()
    {
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}a", () => "host");
        options.Functions.Add("Q{urn:f}b", () => "host");
        Assert.Equal("own host", Run(options, "4.0", "f:a(), f:b()", """
            <xsl:function name="f:a">own</xsl:function>
            <xsl:function name="f:b" override-extension-function="no">own</xsl:function>
            """));
    }

    private static XdmValue Value(string expression) => XPathQuery.Compile(expression).Evaluate();

    private static string Run(CompileOptions options, string version, string expression, string declarations = "")
    {
        string text = Sheet.Wrap(
            $"""<xsl:template match="/"><xsl:value-of select="{expression}"/></xsl:template>{declarations}""", version);
        return XsltCompiler.Compile(Source.FromString(text), options).TransformToString(Source.FromString("<a>7</a>"));
    }
}
