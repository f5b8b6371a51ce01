using System.Globalization;
using Xslt.Compiler.Patterns;
using Xslt.Compiler.State;
using Xslt.Runtime.Functions;

namespace Tests.Modes;

public class ItemPatternTests
{
    [Theory]
    [InlineData("~f:point", "f:point(1, 2)", "{'x': 1, 'y': 2}")]
    [InlineData("~f:point[?x = 1]", "f:point(1)", "f:point(2)")]
    [InlineData("~record(x, y)", "f:point(1)", "{'x': 1, 'y': 2}")]
    [InlineData("~record(*)", "f:point(1)", "{}")]
    [InlineData("~array(f:point)", "[f:point(1)]", "[f:point(1), 2]")]
    [InlineData("~f:colour", "'red'", "'blue'")]
    [InlineData("~(xs:date | xs:integer)", "xs:byte(1)", "xs:untypedAtomic('1')")]
    [InlineData("{'x', 'y'}", "f:point(1)", "{'x': 1, 'y': 2, 'z': 3}")]
    [InlineData("{'x': ~xs:integer+, *}", "{'z': 0, 'x': (1, 2)}", "{'x': ()}")]
    [InlineData("{1: empty-sequence()}", "{1e0: ()}", "{'1': ()}")]
    [InlineData("{}", "{}", "[]")]
    [InlineData("array({'a', *}?)", "[{'a': 1}, ()]", "[{'b': 1}]")]
    [InlineData("array(a/b)", "[parse-xml('&lt;a>&lt;b/>&lt;/a>')//b]", "[parse-xml('&lt;b/>')/b]")]
    [InlineData("jnode('a', ~xs:integer)", "{'a': 1}/*", "{'b': 1}/*")]
    [InlineData("jnode(*, array(.*))", "jtree([()])", "[()]")]
    public void APatternTellsItemsApart(string pattern, string fit, string other) => Assert.Equal("+-", Sheet.Run($"""
        <xsl:record-type name="f:point"><xsl:field name="x"/><xsl:field name="y" default="0"/></xsl:record-type>
        <xsl:item-type name="f:colour" as="enum('red', 'green')"/>
        <xsl:template match="{pattern}" priority="1">+</xsl:template>
        <xsl:template match=".">-</xsl:template>
        <xsl:template name="xsl:initial-template"><xsl:apply-templates select="{fit}, {other}"/></xsl:template>
        """));

    [Theory]
    [InlineData("-1", ".", "~item()")]
    [InlineData("-0.75", "~gnode()")]
    [InlineData("-0.5", "/", "*", "text()", "~fn(*)", "~xs:anyAtomicType", "child::(a | b)")]
    [InlineData("-0.25", "*:a", "~map(*)", "{*}", "element(xs:*)")]
    [InlineData("0", "a", "@a", "~xs:decimal", "~record(a)", "{'a'}", "array({'a'}*)", "a except b[1]")]
    [InlineData("0.25", "~xs:integer", "~enum('a')", "{'a': .}", "element(a, xs:untyped)", "~(xs:integer | map(*))")]
    [InlineData("0.4375", "~xs:int")]
    [InlineData("0.5", "a/b", "a[1]", "{}", "~map(*)[1]", "jnode(1, .)", "* | a/b")]
    [InlineData("1", ".[1]", "jnode(*, .)[1]")]
    public void APatternHasItsDefaultPriority(string priority, params string[] patterns) => Assert.All(patterns, text =>
        Assert.Equal(
            decimal.Parse(priority, CultureInfo.InvariantCulture),
            DefaultPriority.Of(
                new PatternParser(text, null, new StylesheetContext(PackageBuilder.Empty().Contents), null)
                    .Parse().Pattern)));

    [Theory]
    [InlineData("type(xs:integer)")]
    [InlineData("{*, 'a'}")]
    [InlineData("../a")]
    [InlineData("doc(('a.xml'))")]
    [InlineData("key('k', 1 + 1)")]
    public void WhatIsNoPatternIsRefused(string pattern) =>
        Assert.Equal("XTSE0340", Sheet.Error(() => Sheet.Compile($"""<xsl:template match="{pattern}"/>""")));

    [Theory]
    [InlineData("3.0", "match")]
    [InlineData("4.0", "")]
    public void ExceptLooksAtEachSideAloneOnlyFromVersion4(string version, string expected) => Assert.Equal(
        expected,
        Sheet.Run("""<xsl:template match="b except a/b">match</xsl:template>""", "<a><b/></a>", version));
}
