using XPath.Core;
using XPath.Core.Rewriting;
using Xslt.Runtime;

namespace Tests.Evaluation;

/// <summary>What stops early, is remembered or is indexed, with the cases in which it must not be.</summary>
public class SavedWorkTests
{
    private static readonly string Rows =
        "<r>"
        + string.Concat(Enumerable.Range(1, 200).Select(i => $"<x k='{i}' n='{(i == 150 ? "none" : $"{i}.0")}'/>"))
        + "</r>";

    [Theory]
    [InlineData("for $n in (10, 20) return (1 to 100000000000)[. mod 7 = 0][. gt $n][1]", "14 21")]
    [InlineData("let $n := count(/r) + 2 return ((1 to 100000000000) ! (. * 2))[position() < $n]", "2 4")]
    [InlineData("subsequence((1 to 100000000000) ! (. * 2), 2, 2)", "4 6")]
    [InlineData("count((1 to 100000000000)[. mod 2 = 0]) > 3", "true")]
    [InlineData("(1 to 100000000000) ! (. * 2) = count(/r) + 5", "true")]
    public void ASearchEndsWhenItsResultIsKnown(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression, "<r/>"));

    [Theory]
    // An untyped key is a number beside a number, and a string beside a string.
    [InlineData("let $x := //x[@k < 150] return sum(for $i in 1 to 40 return count($x[@n = $i]))", "40")]
    [InlineData("sum(for $i in 1 to 40 return count(//x[@n = string($i)]))", "0")]
    [InlineData("let $n := (1 to 50) ! (. div 2) return count(//x[@k = $n])", "25")]
    // A guard keeps the key from failing, and the index must not fail either.
    [InlineData("sum(for $i in 1 to 40 return count(//x[@n castable as xs:double and xs:double(@n) = $i]))", "40")]
    // The nearest sibling cannot be compared, but one before it is equal.
    [InlineData(
        "//x[151] ! (preceding-sibling::x/@n = 1, some $x in preceding-sibling::x satisfies $x/@n = 1)", "true true")]
    // The predicate fails for a node that no walk comes to.
    [InlineData("sum(//x[position() < 150] ! count(preceding-sibling::x[@n > 0]))", "11026")]
    [InlineData(
        "let $r := parse-xml(`<r><h k='1'/><h k='2'/>{serialize(//x)}<h k='3'/>"
        + "<x/></r>`) return sum($r//x ! preceding-sibling::h[2]/@k)",
        "202")]
    [InlineData("sum(//x ! count(../x[@k > 100]))", "20000")]
    [InlineData("let $all := //x/string(@k) return sum((1 to 40) ! index-of(subsequence($all, 11), string(.)))", "465")]
    [InlineData("count(fold-left((1 to 500) ! (. mod 100), (), fn($seen, $n) { $seen, $n[not($n = $seen)] }))", "100")]
    [InlineData("let $s := reverse(//x[@k mod 2 = 0]) return (count(//x[. except $s]), count(//x[3] | $s))", "100 101")]
    [InlineData(
        "count(//x/following-sibling::x), count(//x/following-sibling::x[2]), count(//x/preceding::x)", "199 198 199")]
    public void AValueIsTheSameWithAndWithoutWhatIsKept(string expression, string expected)
    {
        Assert.Equal(expected, Query.Text(expression, Rows));
        Assert.Equal(expected, Query.Text(expression, Rows, Rewrites.None));
    }

    [Theory]
    [InlineData("let $x := //x return for $i in 1 to 40 return $x[@n = $i][last()]", "FORG0001")]
    [InlineData("let $x := //x return for $v in ((1 to 40) ! string(), 1) return $x[@k eq $v]", "XPTY0004")]
    [InlineData("let $x := (//x, 1) return (count(trunk($x) treat as element()*), $x treat as element()*)", "XPDY0050")]
    public void WhatIsKeptHidesNoErrorOfTheValue(string expression, string code) =>
        Assert.Equal(code, Query.Error(expression, Rows));

    [Fact]
    public void AFunctionThatMakesNodesOrWritesMessagesIsCalledEachTime() => Assert.Equal(
        new Observed("3", null, "m m m"),
        Observed.EitherWay("""
            <xsl:function name="f:id">
              <xsl:variable name="new"><a/></xsl:variable><xsl:sequence select="generate-id($new)"/>
            </xsl:function>
            <xsl:function name="f:outer"><xsl:sequence select="f:inner()"/></xsl:function>
            <xsl:function name="f:inner"><xsl:message>m</xsl:message></xsl:function>
            <xsl:template name="xsl:initial-template">
              <xsl:value-of select="count(distinct-values((1 to 3) ! (f:id(), f:outer())))"/>
            </xsl:template>
            """));

    [Theory]
    [InlineData("'a'")]
    [InlineData("char(128512)")]
    public void ALongTextIsCutByCodePointsEveryTime(string odd) => Assert.Equal("true", Query.Text($"""
        let $all := (1 to 3000) ! (if (. mod 700 = 1) then {odd} else string(. mod 10)), $text := string-join($all)
        return every $i in 1 to 3002 satisfies
            substring($text, $i, 2) = string-join(subsequence($all, $i, 2)) and string-length($text) = 3000
        """));

    [Fact]
    public void ArraysThatShareAFrontKeepTheirOwnMembers() => Assert.Equal("a b 100 101 c 100", Query.Text("""
        let $base := fold-left(1 to 100, [], fn($array, $i) { array:insert-before($array, 1, $i) }),
            $a := array:insert-before($base, 1, 'a'), $b := array:insert-before($base, 1, 'b')
        return ($a?1, $b?1, $base?1, array:size($a), array:join((['c'], $base))?(1, 2))
        """));

    [Fact]
    public void AMapThatIsAQueueKeepsItsOrder() => Assert.Equal("41 1", Query.Text("""
        let $rest := fold-left(1 to 40, map:build(1 to 100), fn($map) { map:remove($map, head(map:keys($map))) })
        return map:keys(map:put($rest, 1, 0))[position() = (1, last())]
        """));

    [Theory]
    [InlineData("level='any' count='x[@k mod 3 = 0]'", "count((preceding::x, .)[@k mod 3 = 0])[. > 0]")]
    [InlineData("level='any' from='x[@k = 90]'", "if (@k < 90) then @k else @k - 89")]
    [InlineData("count='x'", "@k")]
    public void NodesHaveTheSameNumbersInAnyOrder(string attributes, string number) => Assert.Equal(
        Repeat("true", 200),
        Sheet.Body(
            $$"""
            <xsl:for-each select="sort(//x, (), fn($x) { $x/@k * 73 mod 211 })">
              <xsl:variable name="given"><xsl:number {{attributes}}/></xsl:variable>
              <xsl:value-of select="$given = string({{number.Replace("<", "&lt;")}})"/>
            </xsl:for-each>
            """,
            Rows));

    [Fact]
    public void ARuleThatEndsByApplyingTemplatesMakesATailCall() =>
        Assert.Equal("20100", Limited(ResourceLimit.CallDepth, 100, """
            <xsl:template match="/"><xsl:apply-templates select="r/x[1]"/></xsl:template>
            <xsl:template match="x">
              <xsl:param name="sum" select="0"/>
              <xsl:value-of select="($sum + @k)[not(current()/following-sibling::x)]"/>
              <xsl:apply-templates select="following-sibling::x[1]">
                <xsl:with-param name="sum" select="sum(($sum, @k))"/>
              </xsl:apply-templates>
            </xsl:template>
            """, Rows));

    [Fact]
    public void ARuleThatAppliesItselfWithoutEndIsStopped() => Assert.Equal("LimitExceeded", Sheet.Error(() => Limited(
        ResourceLimit.CallDepth,
        1000,
        """<xsl:template match="/"><xsl:apply-templates select="."/></xsl:template>""",
        "<r/>")));

    [Fact]
    public void TheNodesOfATreeDoNotCountTowardsTheLimitOnItems()
    {
        string wide = $"<r a='1'>{Repeat("<x/>", 9000)}</r>";
        string Walk(string select) => Limited(ResourceLimit.Items, 5000, $"""
            <xsl:template match="r"><xsl:apply-templates select="{select}"/></xsl:template>
            <xsl:template match="x[last()]"><xsl:value-of select="position()"/></xsl:template>
            """, wide);
        Assert.Equal("19001", Walk("@* | node()"));
        Assert.Equal("LimitExceeded", Sheet.Error(() => Walk("x, x")));
    }

    private static string Limited(ResourceLimit limit, int most, string declarations, string xml) =>
        Sheet.Compile(declarations).TransformToString(
            Source.FromString(xml), new TransformOptions { Resources = ResourcePolicy.None.WithLimit(limit, most) });
}
