using XPath.Core;
using Xslt.Runtime;

namespace Tests.Api;

public class RunOptionTests
{
    private static readonly Stylesheet Wrap = Sheet.Compile("""
        <xsl:param name="name" select="'default'"/><xsl:param name="shared"/>
        <xsl:template match="/">
          <xsl:element name="{$name}{$shared}"><xsl:copy-of select="."/></xsl:element>
        </xsl:template>
        """);

    [Fact]
    public void EachStageHasItsOwnParameters()
    {
        Stylesheet chain = Wrap.WithParameter("name", "one").Then(Wrap).Then(Wrap.WithParameter("name", "three"));
        var options = new TransformOptions { Parameters = { ["name"] = "run", ["shared"] = 1 } };
        Assert.Equal(
            "<three1><run1><one1><a/></one1></run1></three1>",
            chain.TransformToString(Source.FromString("<a/>"), options));
        Assert.Equal("<default><a/></default>", Wrap.TransformToString(Source.FromString("<a/>")));
    }

    [Fact]
    public void AChainPassesItemsThatHaveNoText()
    {
        Stylesheet makes = Sheet.Compile("""
            <xsl:output build-tree="no"/>
            <xsl:template name="t"><xsl:sequence select="{'f': fn($n) {$n * 2}}"/></xsl:template>
            """);
        Stylesheet uses = Sheet.Compile("""<xsl:template match="."><xsl:sequence select="[?f(21)]"/></xsl:template>""");
        var options = new TransformOptions { InitialTemplate = "t", Serialization = { ["method"] = "json" } };
        Assert.Equal("[42]", makes.Then(uses).TransformToString(null, options));
    }

    [Fact]
    public void StartsWithAFunction()
    {
        Stylesheet sheet = Sheet.Compile("""
            <xsl:function name="f:gross" visibility="public">
              <xsl:param name="net" as="xs:decimal"/><xsl:param name="rate"/><xsl:sequence select="$net * (1 + $rate)"/>
            </xsl:function>
            """);
        var options = new TransformOptions { InitialFunction = "f:gross", FunctionArguments = { 200, 0.19m } };
        Assert.Equal(238m, sheet.Evaluate(null, options).As<decimal>());
        Assert.Throws<ArgumentException>(
            () => sheet.Evaluate(null, new() { InitialFunction = "f:gross", InitialMode = "m" }));
    }

    [Fact]
    public void TheClockAndTheZoneCanBeSet()
    {
        var zone = TimeZoneInfo.CreateCustomTimeZone("test", TimeSpan.FromMinutes(330), null, null);
        Stylesheet sheet = Sheet.Compile("""
            <xsl:template name="xsl:initial-template">
              <xsl:value-of select="current-dateTime(), implicit-timezone()"/>
            </xsl:template>
            """);
        Assert.Equal(
            "2026-01-01T04:30:00+05:30 PT5H30M",
            sheet.TransformToString(null, new() { Clock = new NewYearsEve(), TimeZone = zone }));
        var options = new QueryOptions { Clock = new NewYearsEve(), TimeZone = zone };
        Assert.Equal("2026-01-01+05:30", $"{XPathQuery.Compile("current-date()").Evaluate(null, options)}");
    }

    [Fact]
    public void LogEntriesHaveTheirPlaceAndCodeAsFields()
    {
        var logger = new ListLogger();
        Stylesheet sheet = Sheet.Compile("""
            <xsl:template name="xsl:initial-template">
            <xsl:message>{0}</xsl:message>
            <xsl:sequence select="trace(1, 'n')"/>
            <xsl:message terminate="yes" error-code="f:stop">end</xsl:message>
            </xsl:template>
            """);
        Assert.Equal("stop", Sheet.Error(() => sheet.TransformToString(null, new() { Logger = logger })));
        Assert.Equal(
            ["Information Message {0} 6:1 ", "Information Trace n: 1 7:23 ", "Error Message end 8:1 f:stop"],
            from entry in logger.Entries
            let fields = entry.Fields
            select $"{entry.Level} {entry.Event.Name} {fields["Text"]} "
                + $"{fields["Line"]}:{fields["Column"]} {fields["Code"]}");
    }

    private sealed class NewYearsEve : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2025, 12, 31, 23, 0, 0, TimeSpan.Zero);
    }
}
