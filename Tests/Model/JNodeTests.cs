namespace Tests.Model;

public class JNodeTests
{
    private const string Tree = "{ 'a': { 'b': 1, 'c': [5, 6] }, 'd': ({ 'e': 2 }, 0, { 'f': 3 }) }";

    [Theory]
    [InlineData("/descendant::*", "a b c 1 2 d e f")]
    [InlineData("//c/following::*", "d e f")]
    [InlineData("//f/preceding::*", "a b c 1 2 e")]
    [InlineData("//f/preceding::*[3]", "1")]
    [InlineData("//f/preceding-sibling::*", "e")]
    [InlineData("//e/following-sibling-or-self::*", "e f")]
    [InlineData("//c/*[2]/ancestor::*", "a c")]
    [InlineData("/(d/f, a/b, a, a/b)", "a b f")]
    public void AnAxisIsFollowed(string path, string keys) =>
        Assert.Equal(keys, Query.Text($"jtree({Tree}){path} ! jkey()"));

    [Theory]
    [InlineData("jtree([(0, [7])])/*/* ! (jposition(), jkey(), jvalue())", "2 1 7")]
    [InlineData("jtree([1]) ! (jposition(), jkey())", "")]
    [InlineData("let $t := jtree([[1]]) return ($t/*/* is $t/*/*, $t/* << $t/*/*)", "true true")]
    [InlineData("map:remove(map:build(1 to 12), (1, 5, 12))/* ! jkey()", "2 3 4 6 7 8 9 10 11")]
    [InlineData("count(fold-left(1 to 50000, [], fn($a, $i) { [$a] })/descendant::*)", "50000")]
    public void JNodesHaveProperties(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));
}
