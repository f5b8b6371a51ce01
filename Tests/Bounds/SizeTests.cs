using XPath.Core;
using static Tests.Bounds.Hostile;

namespace Tests.Bounds;

/// <summary>What is too large is refused, and the short cuts for what is merely large give the right results.</summary>
public class SizeTests
{
    [Theory]
    [InlineData("count(1 to 10000000000)", "10000000000")]
    [InlineData("reverse(1 to 10000000000)[2]", "9999999999")]
    [InlineData("count(replicate(('a', 'b'), 10000000000))", "20000000000")]
    [InlineData("head(replicate('a', 10000000000))", "a")]
    [InlineData("let $a := (1 to 50) ! string() return ($a = $a ! (. || '0'), $a = $a ! (. || 'x'))", "true false")]
    [InlineData("string-length(string(xs:integer(string-join(replicate('9', 100000)))))", "100000")]
    [InlineData(
        "xs:decimal('0.' || string-join(replicate('0', 5000)) || '1') * "
        + "xs:integer(pad-string('1', 5002, { 'padding': '0' }))",
        "1")]
    [InlineData("matches('aaa', '^(a?){1000}$'), matches('b', '((ab){5000}){5000}')", "true false")]
    public void WhatIsLargeGivesItsValue(string expression, string value) => Assert.Equal(value, Query.Text(expression));

    [Theory]
    [InlineData("fold-left(1 to 40, 3, fn($n) { $n * $n })", "FOAR0002")]
    [InlineData("fold-left(1 to 40, 0.1, fn($n) { $n * $n })", "FOAR0002")]
    [InlineData("xs:decimal(string-join(replicate('7', 100001)))", "FOCA0001")]
    [InlineData("parse-integer(string-join(replicate('z', 70000)), 36)", "FOAR0002")]
    [InlineData("matches('b', '^(a|){999999999}c')", "XPDY0130")]
    [InlineData("matches('b', '((a|){2000}){2000}c')", "XPDY0130")]
    [InlineData("count(replicate(1 to 10000000000, 10000000000))", "XPDY0130")]
    public void WhatNoSettingAllowsIsAnError(string expression, string code) =>
        Assert.Equal(code, Query.Error(expression));

    [Theory]
    [InlineData("array { 1 to $n }")]
    [InlineData("reverse((1 to $n) ! (. + 1))")]
    [InlineData("reverse(replicate('a', $n))")]
    [InlineData("fold-left(1 to $n, (), fn($all, $one) { $all, $one })")]
    [InlineData("fold-left(1 to $n, [], array:append#2)")]
    [InlineData("map:build(1 to $n)")]
    [InlineData("sort(1 to $n)")]
    [InlineData("string-join(1 to $n)")]
    [InlineData("serialize(1 to $n)")]
    [InlineData("distinct-values(1 to $n)")]
    public void AValueMayHaveAsManyItemsAsTheLimitSays(string expression)
    {
        ResourcePolicy policy = ResourcePolicy.None.WithLimit(ResourceLimit.Items, 5000);
        string Run(string n) => Transform(
            Root($"<xsl:try>{ValueOf($"let $n := xs:integer(r) return count({expression}) - 1 >= 0")}"
                + "<xsl:catch/></xsl:try>"),
            $"<r>{n}</r>",
            policy);
        Assert.Equal("true", Run("5000"));
        Assert.Contains("--limit items=", Assert.Throws<ProcessingException>(() => Run("10000000000")).Message);
    }

    [Theory]
    [InlineData("parse-xml(`<a xmlns='{string-join(replicate('u', 10001))}'/>`)")]
    [InlineData("parse-html(string-join((1 to 3000) ! `<p><b x={.}>`))")]
    public void ADocumentThatCostsFarMoreThanItsSizeIsRefused(string expression) => Assert.Contains(
        "--limit entity-expansion=", Assert.Throws<ProcessingException>(() => Query.Value(expression)).Message);

    [Fact]
    public void EachOfVeryManyNamespacesGetsItsOwnPrefix()
    {
        string xml = Transform(Root("""
            <r>
              <xsl:for-each select="1 to 600">
                <xsl:attribute name="p:a{.}" namespace="u{. mod 300}" select=". mod 300"/>
              </xsl:for-each>
            </r>
            """));
        Assert.Equal("600 301", Query.Text("count(r/@*[namespace-uri() = 'u' || .]), count(r/namespace::*)", xml));
    }

    [Fact]
    public void ScopesThatGrowFromOneKeepTheirOwnBindings()
    {
        NamespaceScope start = Enumerable.Range(0, 100).Aggregate(
            NamespaceScope.Empty, (scope, i) => scope.With($"p{i}", $"u{i}"));
        (NamespaceScope first, NamespaceScope second) = (start.With("a", "1"), start.With("a", "2").With("", "3"));
        Assert.Equal([null, "1", "2"], new[] { start, first, second }.Select(scope => scope.Lookup("a")));
        Assert.Equal([null, "a", null], new[] { start, first, second }.Select(scope => scope.PrefixOf("1")));
        Assert.Equal((100, "", "3"), (start.Bindings.Length, first.DefaultNamespace, second.DefaultNamespace));
    }

    [Theory]
    [InlineData("a[position() = current()/@k]", "1")]
    [InlineData("a[@k = current()/@k][1]", "124")]
    [InlineData("a[@k = current()/@k][last()][. != 4]", "35")]
    [InlineData("r//a//text()[. = 2]", "2")]
    [InlineData("a//r//text()", "")]
    public void APatternMatchesByPlaceAndCurrentItem(string pattern, string matched) => Assert.Equal(matched, Transform(
        $"""<xsl:mode on-no-match="shallow-skip"/><xsl:template match="{pattern}">{ValueOf(".")}</xsl:template>""",
        "<r><a k='1'>1</a><a k='7'>2</a><a k='1'>3</a><a k='9'>4</a><a k='7'>5</a></r>"));

    [Fact]
    public void APositionalPatternFollowsItsVariable() => Assert.Equal("1 23|12 3|", Transform(
        Root("""
            <xsl:variable name="all" select="r/a"/>
            <xsl:for-each select="1, 2">
              <xsl:variable name="v" select="."/>
              <xsl:value-of separator=" ">
                <xsl:for-each-group select="$all" group-starting-with="a[. > $v][1]">
                  <xsl:sequence select="string-join(current-group())"/>
                </xsl:for-each-group>
              </xsl:value-of>
              <xsl:text>|</xsl:text>
            </xsl:for-each>
            """),
        "<r><a>1</a><a>2</a><a>3</a></r>"));

    [Fact]
    public void PathsAreRightInAnyOrder() => Assert.Equal(
        "a[1] a[3] a[3] b[1] a[2] a[3]",
        Query.Text(
            "(for $i in (1, 4, 4, 2, 3, 4) return r/*[$i]) ! path(., { 'origin': .., 'lexical': true() })",
            "<r><a/><b/><a/><a/></r>"));

    [Fact]
    public void VeryManyAttributesAreComparedByName() => Assert.Equal("true false", Query.Text(
        "deep-equal(r/a[1], r/a[2]), deep-equal(r/a[1], r/a[3])",
        $"<r><a z='1' {Times(99, " a#='#'")}/><a {Times(99, " a#='#'")} z='1'/><a {Times(99, " a#='#'")} y='1'/></r>"));
}
