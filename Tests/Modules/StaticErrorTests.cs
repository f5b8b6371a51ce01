using XPath.Core;
using Xslt.Compiler;

namespace Tests.Modules;

public class StaticErrorTests
{
    private const string Main = """
        <xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
            expand-text="yes" exclude-result-prefixes="none">
          <xsl:include href="part.xsl"/>
          <xsl:variable name="bad" as="f:unknown" select="1"/>
          <xsl:param name="flag" static="yes" select="1 idiv 0"/>
          <xsl:function name="f:twice"><xsl:param name="p"/><xsl:param name="p"/></xsl:function>
          <xsl:template match="a[" mode="m" colour="red">
            <out at="x {1 +} y">{$bad, $flag, f:twice(1, 2)}</out>
            <xsl:param name="late"/>{$late}
            <xsl:value-of select="1 &lt; 2
                and $missing"/>
            <p>a &amp; b <!-- note -->
              <![CDATA[<]]>{1 &lt; nothing()}</p>
            <xsl:call-template name="part"><xsl:with-param name="q"/></xsl:call-template>
            <xsl:choose><xsl:otherwise/></xsl:choose>
            <xsl:if tset="1"/>
          </xsl:template>
        </xsl:stylesheet>
        """;

    private const string Part = """
        <xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
          <xsl:template name="part"><xsl:vaule-of/><xsl:copy-of select="count(1, 2)"/></xsl:template>
          stray text
        </xsl:stylesheet>
        """;

    [Fact]
    public void ATemplateInASchemaImportIsNoDeclaration() => Assert.Equal("XTSE0010", Sheet.Error(() => Sheet.Compile(
        "<xsl:import-schema><xsl:template name='t'><xsl:merge/></xsl:template></xsl:import-schema>")));

    [Fact]
    public Task OneCompilationReportsEachMistakeOnceWithItsPlace()
    {
        var options = new CompileOptions { Resources = ResourcePolicy.None.WithResolver(_ => Source.FromString(Part)) };
        return Verify(Assert.Throws<CompilationException>(() =>
            XsltCompiler.Compile(Source.FromString(Main, new Uri("test:/main.xsl")), options)).Message);
    }

    [Theory]
    [InlineData("XTSE0165", "<xsl:include href='none.xsl'/>")]
    [InlineData("XTSE3000", "<xsl:use-package name='urn:none'/>")]
    public void WhatAMissingModuleMightDeclareIsNotMissedToo(string code, string reference)
    {
        CompilationException error = Assert.Throws<CompilationException>(() => Sheet.Compile($"""
            {reference}
            <xsl:template match="/"><xsl:call-template name="t"/><xsl:copy-of select="$v, f:f()"/></xsl:template>
            """));
        Assert.Equal(code, Assert.Single(error.Errors).Code.Name);
    }
}
