using System.Text;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Api;

public class LibraryTests
{
    [Fact]
    public void TheNestingOfAQueryCanBeRaised()
    {
        string deep = new string('(', 1500) + "7" + new string(')', 1500);
        Assert.Equal("LimitExceeded", Sheet.Error(() => XPathQuery.Compile(deep)));
        ResourcePolicy roomy = ResourcePolicy.None.WithLimit(ResourceLimit.ExpressionNesting, 2000);
        Assert.Equal(7, XPathQuery.Compile(deep, resources: roomy).Evaluate().As<int>());
    }

    [Fact]
    public void DotNetValuesBecomeTypedParameters()
    {
        Stylesheet sheet = Sheet.Compile("""
            <xsl:param name="all"/><xsl:param name="f:map"/><xsl:param name="none" select="'default'"/>
            <xsl:template name="main">
              <xsl:sequence select="$all ! `{type-of(.)}={.}`, $f:map?k, count($none)"/>
            </xsl:template>
            """);
        var options = new TransformOptions
        {
            InitialTemplate = "main",
            Parameters =
            {
                ["all"] =
                    new object[] { "de", 2, 1.50m, 0.5, true, new DateOnly(2026, 1, 2), TimeSpan.FromMinutes(90) },
                ["f:map"] = new Dictionary<string, int> { ["k"] = 7 },
                ["none"] = null,
            },
        };
        Assert.Equal(
            ["xs:string=de", "xs:integer=2", "xs:decimal=1.5", "xs:double=0.5", "xs:boolean=true", "xs:date=2026-01-02",
                "xs:dayTimeDuration=PT1H30M", "7", "0"],
            sheet.Evaluate(null, options).Select(item => item.ToString()));
    }

    [Theory]
    [InlineData("name", 0xD800)]
    [InlineData("name", 0)]
    [InlineData("undeclared:name", 'a')]
    public void ABadParameterIsTheCallersError(string name, int character) => Assert.Throws<ArgumentException>(() =>
        Sheet.Compile("")
            .Evaluate(Source.FromString("<a/>"), new() { Parameters = { [name] = $"{(char)character}" } }));

    [Fact]
    public void AStreamGetsBytesInTheDeclaredEncoding()
    {
        var output = new MemoryStream();
        Sheet.Compile("""<xsl:output encoding="ISO-8859-1"/>""")
            .Transform(Source.FromStream(new MemoryStream("<a>é€</a>"u8.ToArray())), Destination.ToStream(output));
        Assert.Equal("é&#x20AC;", Encoding.Latin1.GetString(output.ToArray()), ignoreCase: true);
    }

    [Fact]
    public void OneStylesheetServesManyThreads()
    {
        Stylesheet sheet = Sheet.Compile("""
            <xsl:key name="k" match="n" use="@k"/><xsl:variable name="total" select="sum(//n)"/>
            <xsl:template match="/">
              <xsl:element name="e{$total}"><xsl:value-of select="count(key('k', '1'))"/></xsl:element>
            </xsl:template>
            """);
        Parallel.For(1, 64, i =>
        {
            // Large enough for the trees to come from the pool and go back to it.
            string xml = $"<r>{string.Concat(Enumerable.Range(0, 1000).Select(n => $"<n k='{n % 2}'>{i}</n>"))}</r>";
            Assert.Equal($"<e{i}000>500</e{i}000>", sheet.TransformToString(Source.FromString(xml)));
        });
    }

    [Fact]
    public void CancellationStopsAnEndlessLoop()
    {
        Stylesheet sheet = Sheet.Compile("""
            <xsl:template name="xsl:initial-template"><xsl:call-template name="xsl:initial-template"/></xsl:template>
            """);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        Assert.Throws<OperationCanceledException>(() => sheet.TransformToString(null, null, cancellation.Token));
    }

    [Fact]
    public void ACompilationHasAllItsErrorsWithTheirPlaces()
    {
        var failure = Assert.Throws<CompilationException>(() => XsltCompiler.Compile(Source.FromString(
            """
            <out xsl:version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
              <xsl:value-of select="1 +
                $missing"/>
              <a b="&lt;{nothing()}"/>
            </out>
            """,
            new Uri("urn:test:sheet"))));
        Assert.Equal(
            ["urn:test:sheet 3:5 XPST0008", "urn:test:sheet 4:14 XPST0017"],
            failure.Errors.Select(error => $"{error.Module} {error.Line}:{error.Column} {error.Code.Name}"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0xD83D)]
    [InlineData(0xDE00)]
    [InlineData(0xFFFF)]
    public void AQueryHoldsOnlyCharacters(int unit)
    {
        var error = Assert.Throws<CompilationException>(() => XPathQuery.Compile($"'😀',\n'{(char)unit}'"));
        Assert.Equal(("XPST0003", 2, 2), (error.Code.Name, error.Line, error.Column));
    }

    [Fact]
    public void AQueryTakesVariablesAndTheResultOfAnother()
    {
        XdmValue lines = XPathQuery.Compile("declare namespace o = 'urn:o'; //o:line")
            .Evaluate(Source.FromString(
                "<order xmlns='urn:o'><line qty='2' price='3'/><line qty='1' price='4'/></order>"));
        XPathQuery totals = XPathQuery.Compile("$lines ! (@qty * @price * $rate)");

        Assert.Equal(
            "12\n8", totals.Evaluate(null, new() { Variables = { ["lines"] = lines, ["rate"] = 2 } }).ToString());
        Assert.Equal("XPST0008", Sheet.Error(() => totals.Evaluate()));
    }
}
