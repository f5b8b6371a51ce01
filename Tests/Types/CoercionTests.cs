using XPath.Core;
using XPath.Core.Functions.Library;
using XPath.Core.Types;

namespace Tests.Types;

public class CoercionTests
{
    [Theory]
    [InlineData("1, 2.5", "xs:double+", "type-of($x) = 'xs:double+'")]
    [InlineData("0.5e0", "xs:decimal", "type-of($x) = 'xs:decimal'")]
    [InlineData("3", "xs:unsignedByte", "type-of($x) = 'xs:unsignedByte'")]
    [InlineData("[1, [(), 2]]", "xs:integer*", "count($x) = 2")]
    [InlineData("xs:untypedAtomic('7')", "xs:numeric", "type-of($x) = 'xs:double'")]
    [InlineData("xs:untypedAtomic('P1D')", "(xs:date | xs:duration)", "type-of($x) = 'xs:duration'")]
    [InlineData("xs:anyURI('b')", "enum('a', 'b')", "type-of($x) = 'xs:string'")]
    [InlineData("xs:hexBinary('00')", "xs:base64Binary", "string($x) = 'AA=='")]
    [InlineData("jtree({ 'k': { 1: 2 } })/k", "map(*)", "$x(1) = 2")]
    [InlineData(
        "{ 1: [2] }",
        "map(xs:double, array(xs:float))",
        "type-of((map:keys($x), $x?1?1)) = '(xs:double|xs:float)+'")]
    [InlineData("{ 'c': 1, 'a': 2 }", "record(a, b, c)", "string-join(map:keys($x)) = 'abc'")]
    [InlineData("true#0", "fn(item(), item()) as item()", "$x(1, 2)")]
    [InlineData("{ 1: 2 }", "fn(xs:integer) as item()", "type-of($x) = 'fn(*)'")]
    [InlineData("1 to 5000000000", "xs:decimal+", "count($x) = 5000000000")]
    public void AValueIsConverted(string value, string type, string test) =>
        Assert.Equal("true", Query.Text($"fn($x as {type}) {{ {test} }}(({value}))"));

    [Theory]
    [InlineData("1e0", "xs:integer", "XPTY0004")]
    [InlineData("-1", "xs:positiveInteger", "XPTY0004")]
    [InlineData("[1, 2]", "xs:integer", "XPTY0004")]
    [InlineData("[]", "empty-sequence()", "XPTY0004")]
    [InlineData("xs:untypedAtomic('x')", "(xs:double | xs:date)", "FORG0001")]
    [InlineData("xs:untypedAtomic('x')", "xs:QName", "XPTY0117")]
    [InlineData("[{}]", "xs:string", "FOTY0013")]
    [InlineData("'c'", "enum('a', 'b')", "XPTY0004")]
    [InlineData("{ 1.2: 0, 1.20000001: 0 }", "map(xs:float, item())", "XPTY0004")]
    [InlineData("{ 'a': 1, 'z': 1 }", "record(a)", "XPTY0004")]
    [InlineData("{}", "record(a as item())", "XPTY0004")]
    [InlineData("xs:double('NaN')", "xs:decimal", "XPTY0004")]
    [InlineData("fn($n as xs:integer) { $n }", "fn(xs:string) as item()", "XPTY0004")]
    [InlineData("{} cast as record(a)", "fn(xs:integer) as item()*", "XPTY0004")]
    [InlineData("concat#3", "fn(item()) as item()", "XPTY0004")]
    public void AValueIsRefused(string value, string type, string code) =>
        Assert.Equal(code, Query.Error($"fn($x as {type}) {{ $x }}(({value}))"));

    [Theory]
    [InlineData("sum(('1', '2') cast as xs:integer+)", "3")]
    [InlineData("(['1', ['2']] cast as array(xs:integer))?* => sum()", "3")]
    [InlineData("({ '1': 2 } cast as map(xs:integer, xs:string)) => map:get(1) => type-of()", "xs:string")]
    [InlineData("({ 'b': '1', 'z': 0 } cast as record(a, b as xs:int)) => map:keys()", "a b")]
    [InlineData("type-of('1.5' cast as (xs:integer | xs:float))", "xs:float")]
    [InlineData("count(' a  b ' cast as xs:NMTOKENS)", "2")]
    [InlineData("1 castable as enum('1'), 2 castable as enum('1'), {} castable as xs:string", "true false false")]
    public void ACastConvertsEveryPart(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("{ '1': 0, '01': 0 } cast as map(xs:integer, item())", "XQDY0137")]
    [InlineData("[1] cast as array(node())", "XPTY0155")]
    [InlineData("{} cast as record(a as xs:int)", "XPTY0155")]
    [InlineData("['x'] cast as array(xs:integer)", "FORG0001")]
    [InlineData("'' cast as xs:IDREFS", "FORG0001")]
    [InlineData("(1, 2) cast as xs:string?", "XPTY0004")]
    public void ACastFails(string expression, string code) => Assert.Equal(code, Query.Error(expression));

    [Theory]
    [InlineData("1 to 1000", "xs:integer*")]
    [InlineData("'a', 'b'", "enum('a', 'b')+")]
    [InlineData("map:build(1 to 50)", "map(xs:integer, xs:decimal)")]
    public void AValueThatFitsPassesWithoutAllocation(string expression, string type)
    {
        (Sequence value, Coercion coercion) = (Query.Value(expression), Coercion.To(Signature.ParseType(type)));
        var role = new Role("the test");
        coercion.Apply(value, role);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Sequence result = coercion.Apply(value, role);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(value.ToArray(), result.ToArray(), (given, passed) => given.IsSame(passed));
    }

    [Fact]
    public void ARefusalSaysWhichPartIsUnfit()
    {
        Coercion coercion = Coercion.To(Signature.ParseType("array(record(a as xs:int))"));
        Sequence value = Query.Value("[{ 'a': 1 }, { 'a': 'x' }]");
        Assert.Equal(
            "Expected array(record(a as xs:int)) for $v, but found the xs:string \"x\" in the field \"a\" in member 2",
            Assert.Throws<ProcessingException>(() => coercion.Apply(value, new Role("$v"))).Description);
    }
}
