namespace Tests.Functions;

public class HigherOrderFunctionTests
{
    [Theory]
    [InlineData("filter(5 to 8, fn($n, $p) { if ($p > 2) { true() } }), index-where(5 to 8, fn { . = 6 })", "7 8 2")]
    [InlineData(
        "every((1, 'a')), every((1, 0)), some(()), some(1 to 9000000000, fn { . = 3 })",
        "true false false true")]
    [InlineData("take-while(1 to 9000000000, fn { . < 3 }), 'end'", "1 2 end")]
    [InlineData("subsequence-where(1 to 9, fn { . = 3 }, fn { . mod 2 = 0 })", "3 4")]
    [InlineData("partition(1 to 5, fn($p) { count($p) = 2 }) ! string-join(?*)", "12 34 5")]
    [InlineData("for-each((5, 6), op('*')), for-each-pair((1, 2, 3), (4, 5), op('+'))", "5 12 5 7")]
    [InlineData("fold-left(1 to 3, '.', op('||')), fold-right(1 to 3, '.', op('||'))", ".123 123.")]
    [InlineData("scan(1 to 3, 0, op('+'))?*", "0 1 3 6")]
    [InlineData("while-do(9, fn { . < 9 }, fn { . + 1 }), do-until(9, fn { . + 1 }, true#0)", "9 10")]
    [InlineData(
        "transitive-closure(jtree([[1, 2]]), fn { *, .. }) ! type-of(jvalue())",
        "array(*) array(*) xs:integer xs:integer")]
    [InlineData("sort(('b', 'a', 'B')), sort((2, xs:double('NaN'), 1.5))", "B a b NaN 1.5 2")]
    [InlineData("sort(1 to 9, (), fn { . mod 3 })", "3 6 9 1 4 7 2 5 8")]
    [InlineData("sort-by(1 to 4, ({ 'key': fn { . mod 2 } }, { 'order': 'descending' }))", "4 2 3 1")]
    [InlineData("sort-with(1 to 4, (fn($a, $b) { $a mod 2 - $b mod 2 }, fn($a, $b) { $b - $a }))", "4 2 3 1")]
    [InlineData("count(sort-with(1 to 50, fn() { 1 }))", "50")]
    [InlineData(
        "highest(('9', '10', '1e1') ! xs:untypedAtomic(.)), lowest(('aa', 'b'), (), string-length#1)",
        "10 1e1 b")]
    [InlineData("apply(concat#2, ['a', 'b', 'c']), partial-apply(concat#3, { 2: '-', 9: 0 })('a', 'b')", "ab a-b")]
    [InlineData("function-lookup(#fn:count, 1) ! (function-name(.), function-arity(.), .((1, 2)))", "fn:count 1 2")]
    [InlineData("function-lookup(#fn:count, 2), function-annotations(count#1)", "")]
    [InlineData(
        "function-identity(count#1) ! (. = function-identity(count#1), . = function-identity(head#1))",
        "true false")]
    [InlineData("type-of((1, 'a', 2, [])), type-of(())", "(xs:integer|xs:string|array(*))+ empty-sequence()")]
    [InlineData(
        "schema-type(#xs:int) ! (?base-type()?name, ?primitive-type()?name, ?matches(1), ?constructor('07'))",
        "xs:long xs:decimal false 7")]
    [InlineData("schema-type(#xs:IDREFS) ! (?variety, ?members()?name), schema-type(#xs:nothing)", "list xs:IDREF")]
    public void GivesItsResult(string expression, string expected) => Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("filter(1, identity#1)", "XPTY0004")]
    [InlineData("sort((1, 'a'))", "XPTY0004")]
    [InlineData("sort-by(1, { 'collation': 'urn:none' })", "FOCH0002")]
    [InlineData("apply(concat#2, [1])", "FOAP0001")]
    [InlineData("op('!')", "XPTY0004")]
    [InlineData("load-xquery-module('urn:m')", "FOQM0006")]
    public void RaisesItsError(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
