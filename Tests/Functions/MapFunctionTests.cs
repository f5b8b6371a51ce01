namespace Tests.Functions;

public class MapFunctionTests
{
    [Theory]
    [InlineData("map:keys(map:put({ 'a': 1, 'b': 2 }, 'a', 3) => map:put('c', 4))", "a b c")]
    [InlineData("map:get({ 1: () }, 1e0, 'none'), map:get({}, 1, 'none')", "none")]
    [InlineData(
        "map:contains({ 'a': () }, xs:untypedAtomic('a')), map:empty({}), map:size(map:entry(1, 2))",
        "true true 1")]
    [InlineData("map:items(map:merge(({ 1: 'a' }, { 2: 'b', 1: 'c' })))", "a b")]
    [InlineData("map:items(map:merge(({ 1: 'a' }, { 2: 'b', 1: 'c' }), { 'duplicates': 'use-last' }))", "c b")]
    [InlineData("map:merge((map:build(1 to 100), { 7: 1 }, { 7: 2 }), { 'duplicates': op('+') })?7", "10")]
    [InlineData("map:build(1 to 5, fn { . mod 2 }, fn($n, $p) { $n * $p })?1", "1 9 25")]
    [InlineData("map:for-each({ 'a': 1, 'b': 2 }, concat#3)", "a11 b22")]
    [InlineData("map:keys(map:filter({ 'a': 1, 'b': 2 }, fn($k, $v) { $v = 2 }))", "b")]
    [InlineData("map:entries({ 'a': 1, 'b': 2 }) ! map:keys(.)", "a b")]
    [InlineData("map:find(([{ 'k': { 'k': 1 } }], { 'k': 2 }), 'k')?* ! type-of(.)", "map(*) xs:integer xs:integer")]
    [InlineData(
        "({} cast as record(a)) ! (., map:merge(.), map:remove(., 1)) ! (. instance of record(*))",
        "true false false")]
    public void GivesItsResult(string expression, string expected) => Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("map:merge(({ 1: 1 }, { 1.0: 2 }), { 'duplicates': 'reject' })", "FOJS0003")]
    [InlineData("map:build(1, options := { 'duplicate': 'reject' })", "XPTY0004")]
    [InlineData("({} cast as record(a))('b')", "XPTY0004")]
    public void RaisesItsError(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
