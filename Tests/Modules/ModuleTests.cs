using Tests.Resources;
using XPath.Core;
using Xslt.Compiler;

namespace Tests.Modules;

public sealed class ModuleTests : IDisposable
{
    private const string Xsl = "xmlns:xsl='http://www.w3.org/1999/XSL/Transform'";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void FixedNamespacesServeExpressionsAndNeverReachTheResult()
    {
        _folder.Write("in/names.xml", "<n xmlns:d='urn:d' xmlns='urn:ignored'/>");
        Assert.Equal("""<e xmlns="urn:e">urn:p urn:d 3</e>""", Run($$"""
            <xsl:transform {{Xsl}} version="4.0" fixed-namespaces="#standard p=urn:p ./names.xml">
              <xsl:template match="/" xmlns="urn:e" xmlns:p="urn:other" expand-text="yes">
                <xsl:element name="e">{(#p:a, #d:a) ! namespace-uri-from-QName(.), floor(math:pi())}</xsl:element>
              </xsl:template>
            </xsl:transform>
            """));
    }

    [Theory]
    [InlineData("unknown")]
    [InlineData("xmlns=urn:a")]
    [InlineData("xml=urn:a")]
    public void ABadFixedNamespaceIsRefused(string token) => Assert.Equal("XTSE0122", Sheet.Error(() =>
        Run($"""<xsl:transform {Xsl} version="4.0" fixed-namespaces="{token}"/>""")));

    [Theory]
    [InlineData("3.0", "1")]
    [InlineData("4.0", "<out>2</out>")]
    public void ASimplifiedStylesheetMatchesAnyItemOnlyFromVersion4(string version, string expected) =>
        Assert.Equal(
            expected, Run($$"""<out {{Xsl}} xsl:version="{{version}}">{. + 1}</out>""", "1", SourceFormat.Json));

    [Fact]
    public void AnEmbeddedModuleIsIncludedOnceHoweverOftenItIsNamed()
    {
        _folder.Write("in/host.xml", $"""
            <doc><xsl:stylesheet {Xsl} xml:id="s" version="4.0">
              <xsl:include href="main.xsl"/><xsl:template match="a">[<xsl:next-match/>]</xsl:template>
            </xsl:stylesheet></doc>
            """);
        Assert.Equal("[x]", Run(Sheet.Wrap("<xsl:include href='host.xml#s'/><xsl:include href='host.xml#s'/>")));
    }

    [Fact]
    public void AModuleCannotImportItself() =>
        Assert.Equal("XTSE0210", Sheet.Error(() => Run(Sheet.Wrap("<xsl:import href='main.xsl'/>"))));

    [Fact]
    public void StaticVariablesSteerWhatFollowsThem() => Assert.Equal("x2", Run(Sheet.Wrap("""
        <xsl:param name="n" static="yes" select="1"/><xsl:variable name="m" static="yes" select="$n + 1"/>
        <xsl:template _match="{'a'}"><xsl:value-of _select=". || {$m}"/><no xsl:use-when="$n = $m"/></xsl:template>
        """)));

    [Fact]
    public void ALaterVersionFallsBackAndTheFallbackIsChecked()
    {
        const string Future = """
            <xsl:novelty use-when="unknown()"/>
            <xsl:template match="/" new="1"><xsl:magic><xsl:fallback>old</xsl:fallback></xsl:magic></xsl:template>
            """;
        Assert.Equal("old", Run(Sheet.Wrap(Future, "5.0")));
        Assert.Equal("XTSE0090", Sheet.Error(() => Run(Sheet.Wrap(Future.Replace("k>old", "k new='1'>"), "5.0"))));
    }

    [Fact]
    public void Version1TakesTheFirstItemExceptInTextValueTemplates() => Assert.Equal(
        """<a b="1">1 2</a>""",
        Sheet.Body("""<a b="{1, 2}" xsl:expand-text="yes">{1, 2}</a>""", version: "1.0"));

    [Fact]
    public void ACopyInheritsNoDefaultNamespaceThroughAnElementInNone() => Assert.Equal(
        """<out xmlns="urn:o"><a xmlns=""><p:b xmlns:p="urn:p"/></a></out>""",
        Sheet.Body("""<out xmlns="urn:o"><xsl:copy-of select="*"/></out>""", "<a><p:b xmlns:p='urn:p'/></a>"));

    [Fact]
    public void ACopyResolvesItsBaseAgainstTheInstruction() => Assert.Equal("urn://sheet/sub/", Sheet.Body(
        """
        <xsl:variable name="v" as="node()"><xsl:copy-of select="*" xml:base="urn://sheet/"/></xsl:variable>
        <xsl:value-of select="base-uri($v)"/>
        """,
        "<a xml:base='sub/'/>"));

    [Fact]
    public void TheCDataAttributeOverrulesDisabledEscaping() => Assert.Equal(
        "<a>&lt;</a>", Sheet.Body("""<a><xsl:text cdata="no" disable-output-escaping="yes">&lt;</xsl:text></a>"""));

    private string Run(string module, string input = "<a>x</a>", SourceFormat format = SourceFormat.Xml) => XsltCompiler
        .CompileFile(_folder.Write("in/main.xsl", module))
        .TransformToString(Source.FromString(input, format: format))
        .Replace("""<?xml version="1.0" encoding="UTF-8"?>""", "");
}
