using XPath.Core.Rewriting;

namespace Tests.Evaluation;

public class ExpressionTests
{
    private const string Shop = """
        <shop xmlns:p="urn:p"
          ><a id="1" n="5">x<a id="2"><b k="2">in</b></a><b k="1">out</b></a><!--c--><p:c n="7.5"/></shop>
        """;

    [Theory]
    [InlineData("1 + 2 * 3 - -1", "8")]
    [InlineData("7 idiv 2, 7 mod 2, 7 div 2, 2 × 3 ÷ 4", "3 1 3.5 1.5")]
    [InlineData("0xFF, 0b101, 1_000, 1e2, .5", "255 5 1000 100 0.5")]
    [InlineData("9223372036854775807 + 1", "9223372036854775808")]
    [InlineData("'it''s' || (1, 2) || ()", "it's12")]
    [InlineData("let $x := (1, 2) return `{{{ $x }}}``{}`", "{1 2}`")]
    [InlineData("for $x at $i in ('a', 'b') let $y := $i * 2 return $x || $y", "a2 b4")]
    [InlineData("for member $m in ([(1, 2), ()], [3]) return count($m)", "2 0 1")]
    [InlineData("for key $k value $v in { 'b': 1, 'a': 2 } return $k || $v", "b1 a2")]
    [InlineData("let $($a, $rest) := 1 to 4 return ($rest, $a)", "2 3 4 1")]
    [InlineData("let $[$a, $b] := [1, (2, 3)], ${$k} := { 'k': 9 } return ($k, $b, $a)", "9 2 3 1")]
    [InlineData("some $x in 1 to 9999999999, $y in 2 satisfies $x = $y", "true")]
    [InlineData("if (()) { 1 }, () otherwise 2, (1, 2) -> count(.)", "2 2")]
    [InlineData("(10 to 20)[3 to 4], (10 to 20)[last()], (10 to 20)[4, 1], (5, 6)[1.5]", "12 13 20 10 13")]
    [InlineData("count(1 to 10000000000), (1 to 10000000000)[9999999999]", "10000000000 9999999999")]
    [InlineData(
        "reverse(1 to 10000000000)[2 to 3], max(reverse(2 to 9)), 4 = reverse(2 to 9)", "9999999999 9999999998 9 true")]
    [InlineData("('a', 'b') =!> upper-case() => string-join('-')", "A-B")]
    [InlineData("substring(start := 2, value := 'a𝒳c'), substring(?, 1, 2)('a𝒳c')", "𝒳c a𝒳")]
    [InlineData("(for $n in (1, 2) return fn { . + $n })(10)", "11 12")]
    [InlineData("{ 'w': 2, 'twice': fn($m, $k) { $m?w * $k } } =?> twice(4)", "8")]
    [InlineData("let $r as record(x, y) := { 'x': 1 } return ($r +:= { 'y': 2 })?*", "1 2")]
    [InlineData("{ 'a': [{ 'b': 1 }, { 'b': 2 }] }//b =!> data(), data({ 'a': [7, 8] }/a/2)", "1 2 8")]
    [InlineData("element #e { attribute #a { 1, 2 }, 3, 4, text { 5 } }", "<e a=\"1 2\">3 45</e>")]
    [InlineData("declare namespace q = 'urn:q'; #q:n instance of xs:QName", "true")]
    [InlineData("('3' cast as xs:integer) + 1, 'x' castable as (xs:date | enum('x'))", "4 true")]
    [InlineData("1 (: a (: nested :) comment :) + 1", "2")]
    public void Evaluates(string expression, string expected)
    {
        Assert.Equal(expected, Query.Text(expression));
        Assert.Equal(expected, Query.Text(expression, rewrites: Rewrites.None));
    }

    [Theory]
    [InlineData("//a/b ! string()", "in out")]
    [InlineData("//b[1] ! string(), (//b)[1] ! string()", "in out in")]
    [InlineData("//b[@k = 2]/ancestor::*[1]/@id ! string()", "2")]
    [InlineData("//b[. = 'in']/ancestor::* ! name()", "shop a a")]
    [InlineData("//b[. = 'out']/preceding::* ! name()", "a b")]
    [InlineData("//@id[. = 2]/following::node() ! (name()[.] otherwise string())", "b in b out c p:c")]
    [InlineData("/shop/a/(node() | @*) ! (name()[.] otherwise string())", "id n x a b")]
    [InlineData("/shop/*[last()]/preceding-sibling-or-self::node()[2] ! string()", "c")]
    [InlineData("/shop/namespace::p/.. ! name(), count(/shop/namespace::*)", "shop 2")]
    [InlineData("//*[@n > 5] ! local-name(), //*:c/@n + 1", "c 8.5")]
    [InlineData("(//a except //a/a)/@id ! string(), count(//* intersect /shop/a//*)", "1 3")]
    [InlineData("/descendant::{'b'}[position() > 1] ! string()", "out")]
    [InlineData("for $k in ('1', '2', '1', '2', '3') return //b[@k = $k] ! string()", "out in out in")]
    [InlineData("for $a in //a return count(//b[@k < $a/@id])", "0 1")]
    [InlineData("string(/), (//b)[1] << (//b)[2]", "xinout true")]
    public void SelectsNodes(string expression, string expected)
    {
        Assert.Equal(expected, Query.Text(expression, Shop));
        Assert.Equal(expected, Query.Text(expression, Shop, Rewrites.None));
    }

    [Theory]
    [InlineData("1 +", "XPST0003")]
    [InlineData("1 < 2 < 3", "XPST0003")]
    [InlineData("10div 3", "XPST0003")]
    [InlineData("$nobody", "XPST0008")]
    [InlineData("count()", "XPST0017")]
    [InlineData("q:x", "XPST0081")]
    [InlineData("a", "XPDY0002")]
    [InlineData("1/a", "XPTY0004")]
    [InlineData("if ((1, 2)) then 1 else 2", "FORG0006")]
    [InlineData("{ 1: 1, 1.0: 2 }", "XQDY0137")]
    [InlineData("element #e { 1, attribute #a {} }", "XQTY0024")]
    [InlineData("let $f := fn($f) { 1 + $f($f) } return $f($f)", "LimitExceeded")]
    public void Fails(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
