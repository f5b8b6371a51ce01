namespace Tests.Functions;

public class ArrayFunctionTests
{
    [Theory]
    [InlineData("array:append([1], (2, 3))", "1 2+3")]
    [InlineData("array:put([1, 2], 2, 9)", "1 9")]
    [InlineData("array:insert-before([1, 2], 2, 9) => array:insert-before(4, 8)", "1 9 2 8")]
    [InlineData("array:remove([1, 2, 3, 4, 5], (5, 1, 3, 1))", "2 4")]
    [InlineData("array:remove([1, 2], (2, 1))", "")]
    [InlineData("array:tail([1, 2, 3]) => array:trunk() => array:append(4)", "2 4")]
    [InlineData("array:subarray([1, 2, 3], 2, 1)", "2")]
    [InlineData("array:subarray([1], 2)", "")]
    [InlineData("array:slice([1, 2, 3, 4, 5], -1, 1, -2)", "5 3 1")]
    [InlineData("array:reverse([(1, 2), 3])", "3 1+2")]
    [InlineData("array:join(([1], [], [2, 3]))", "1 2 3")]
    [InlineData("array:join((array { 1 to 40 }, [0])) => array:subarray(40)", "40 0")]
    [InlineData("array:of-members(array:members([(1, 2), 3]))", "1+2 3")]
    [InlineData("array:build((5, 6), fn($n, $p) { $n, $p })", "5+1 6+2")]
    [InlineData("array:filter([1, (2, 3)], fn { count(.) = 2 })", "2+3")]
    [InlineData("array:for-each-pair([1, 2], [3], op(','))", "1+3")]
    [InlineData("array:sort([(2, 1), 2, (1, 9)])", "1+9 2 2+1")]
    [InlineData("array:sort-by([1, (2, 3)], { 'key': count#1, 'order': 'descending' })", "2+3 1")]
    [InlineData("array:sort-with([1, 2], fn($a, $b) { $b - $a })", "2 1")]
    public void GivesAnArray(string expression, string members) =>
        Assert.Equal(members, Query.Text($"array:for-each({expression}, string-join(?, '+'))?*"));

    [Theory]
    [InlineData("array:head([1, 2]), array:foot([1, 2]), array:get([1], 2, 'none'), array:size([()])", "1 2 none 1")]
    [InlineData("array:flatten((1, [2, [(3, [4])]]))", "1 2 3 4")]
    [InlineData("array:split([1, (2, 3)]) ! count(array:items(.))", "1 2")]
    [InlineData("array:fold-left(['a', 'b'], '.', op('||')), array:fold-right(['a', 'b'], '.', op('||'))", ".ab ab.")]
    [InlineData("array:index-of([1, (1, 2), 1e0], 1), array:index-where([(), 1], empty#1)", "1 3 1")]
    public void GivesItsResult(string expression, string expected) => Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("array:get([1], 99999999999999999999)", "FOAY0001")]
    [InlineData("array:tail([])", "FOAY0001")]
    [InlineData("array:insert-before([1], 3, 0)", "FOAY0001")]
    [InlineData("array:subarray([1], 1, 2)", "FOAY0001")]
    [InlineData("array:subarray([1], 1, -1)", "FOAY0002")]
    public void RaisesItsError(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
