using Xslt.Compiler.Syntax;
using Xslt.LanguageServer.Symbols;

namespace Tests.LanguageServer;

/// <summary>Completion, hover and signature help.</summary>
public class AssistanceTests : EditorFolder
{
    public AssistanceTests() => Save("lib.xsl", Module("""
        <!-- The ![page](x) title. -->
        <xsl:param name="title" as="xs:string" select="'𝄞'"/>
        <xsl:function name="g:pad" as="xs:string"><xsl:note>Pads &amp; trims.</xsl:note>
          <xsl:param name="text" as="xs:string"/><xsl:param name="width" as="xs:integer" required="no" select="8"/>
        </xsl:function>
        <xsl:template name="row"><xsl:param name="cells"/><xsl:param name="class"/></xsl:template>
        <xsl:template name="h:t" match="a" mode="toc" xmlns:h="urn:h"/><xsl:key name="by-id" match="*" use="@id"/>
        """, """xmlns:g="urn:f" """));

    [Theory]
    [InlineData("<‸", "xsl:if xsl:param", "xsl:template xsl:when")]
    [InlineData("<xsl:choose><xsl:w‸</xsl:choose>", "xsl:when xsl:otherwise", "xsl:if")]
    [InlineData("</xsl:template><xsl:‸", "xsl:function xsl:variable", "xsl:if")]
    [InlineData($"<p xmlns:xsl='urn:x' xmlns:t='{Namespaces.Xslt}'><t:‸", "t:if", "xsl:if t:param")]
    [InlineData("<xsl:apply-templates select='a' ‸", "mode use-when", "select name")]
    [InlineData("<xsl:for-each-group gr‸/>", "group-by select", "mode")]
    [InlineData("<xsl:apply-templates select='a'‸", "", "mode")]
    [InlineData("<xsl:if test='a/‸'/>", "", "count")]
    [InlineData("<p ‸>", "xsl:use-attribute-sets", "select")]
    [InlineData("<xsl:number level='‸'/>", "single multiple any", "yes")]
    [InlineData("<xsl:call-template name='‸", "row Q{urn:h}t", "toc")]
    [InlineData("<xsl:apply-templates mode='‸'/>", "toc #current", "row #all")]
    [InlineData(
        "<xsl:call-template name='row'><xsl:with-param name='cells'/><xsl:with-param name='‸", "class", "cells")]
    [InlineData("<xsl:if test='for $i in 1 return $‸", "i own title", "later cells count")]
    [InlineData("<xsl:if test='(for $i in 1 return 1) + $t‸'/>", "title", "i")]
    [InlineData("<xsl:if test='a[‸]'/>", "f:pad substring current xs:date $own child::", "g:pad map:keys")]
    [InlineData(
        $"<xsl:if test='‸' xmlns:m='{Namespaces.Map}' xmlns:e='http://exslt.org/common'/>", "m:keys e:node-set", "")]
    [InlineData("<xsl:if test=\"key('‸", "by-id", "count")]
    [InlineData("<xsl:if test=\"'a‸'\"/>", "", "count")]
    [InlineData("<xsl:if test='(: ‸ :)'/>", "", "count")]
    [InlineData("<xsl:variable name='x' as='xs:‸'/>", "xs:string", "count")]
    [InlineData("<p a='{$‸}'/>", "title", "")]
    [InlineData("<p a='{1} ‸'/>", "", "count")]
    [InlineData("<p xsl:expand-text='1'>{‸</p>", "count", "")]
    [InlineData("<p><b></‸</p>", "b", "p")]
    [InlineData("<!-- <‸ -->", "", "xsl:if")]
    public async Task WhatFitsIsProposed(string half, string wanted, string unwanted)
    {
        string[] labels = [.. (await Ask("completion", Within(half))).AsArray().Select(item => (string)item["label"])];
        Assert.Empty(XmlCharacters.Tokens(wanted).Except(labels));
        Assert.Empty(XmlCharacters.Tokens(unwanted).Intersect(labels));
    }

    [Theory]
    [InlineData("<xsl:for-e‸", "xsl:for-each", "xsl:for-e")]
    [InlineData("<xsl:if test=\"'𝄞' &lt; 1-f:p‸\"/>", "f:pad", "f:p")]
    [InlineData("<xsl:if test='$ti‸'/>", "title", "ti")]
    public async Task AProposalReplacesTheWholeNameSoFar(string half, string label, string replaced)
    {
        var item = (await Ask("completion", Within(half))).AsArray().Single(each => (string)each["label"] == label);
        Assert.Equal($"3:{replaced}", Show("a.xsl", item["textEdit"]["range"]));
    }

    [Theory]
    [InlineData("$‸title", "param $title as xs:string := '𝄞'\n```\n\nThe !\\[page\\](x) title.\n\nIn ")]
    [InlineData(
        "f:‸pad('a')", "f:pad($text as xs:string, $width as xs:integer := 8) as xs:string\n```\n\nPads \\& trims.")]
    [InlineData("upper-‸case(.)", "fn:upper-case($value as xs:string?) as xs:string")]
    [InlineData("xs:‸date(.)", "date($value as xs:anyAtomicType?) as xs:date?")]
    [InlineData("let $m as map(xs:string, item()) := {} return $‸m", "\n$m as map(xs:string, item())\n")]
    public async Task HoverShowsTypes(string expression, string expected) => Assert.Contains(
        expected,
        ((string)(await Ask("hover", Within($"<xsl:if test=\"{expression}\"/>")))["contents"]["value"])
            .Replace("g:pad", "f:pad"));

    [Fact]
    public async Task HoverOnTheOutermostElementNamesTheMainStylesheet()
    {
        Save("main.xsl", Module("""<xsl:include href="a.xsl"/>"""));
        Assert.EndsWith("main.xsl", (string)(await Ask("hover", Module("").Insert(3, "‸")))["contents"]["value"]);
    }

    [Theory]
    [InlineData("f:pad(‸", "$text as xs:string")]
    [InlineData("f:pad(concat('a,', 'b'), (‸", "$width as xs:integer := 8")]
    [InlineData("'a' => f:pad(‸)", "$width as xs:integer := 8")]
    [InlineData("f:pad(width := ‸", "$width as xs:integer := 8")]
    [InlineData("f:pad(upper-case(‸), 1)", "$value as xs:string?")]
    [InlineData("filter(1, ‸", "$predicate as fn($item as item(), $pos as xs:integer) as xs:boolean?")]
    [InlineData("f:pad(1)‸", null)]
    public async Task SignatureHelpFollowsTheArguments(string expression, string? expected)
    {
        var help = await Ask("signatureHelp", Within($"<xsl:if test=\"{expression}"));
        var parameters = help?["signatures"][(int)help["activeSignature"]]["parameters"];
        Assert.Equal(expected, (string)parameters?[(int)help["activeParameter"]]["label"]);
    }

    [Fact]
    public void EveryAttributeThatIsTakenForAnExpressionExists() => Assert.Empty(AttributeRoles.Expressions
        .Except(SyntaxTable.Names.SelectMany(name => SyntaxTable.Find(name.Local).Attributes.Keys)));

    [Fact]
    public void EveryBuiltInFunctionHasASignatureWithItsParameters() => Assert.All(
        BuiltIns.FunctionNames(NamespaceScope.Empty).SelectMany(BuiltIns.Functions),
        function => Assert.Equal(
            function.Parameters.Select(parameter => $"${parameter.Name}"),
            Xslt.LanguageServer.Features.Signatures.Of(function).Parameters.Select(each => each.Label.Split(' ')[0])));

    private static string Within(string instruction) => Module($"""
        <xsl:import href="lib.xsl"/>
        <xsl:template match="/"><xsl:param name="own"/>
          {instruction}
          <xsl:variable name="later"/>
        </xsl:template>
        """);
}
