using CsCheck;
using XPath.Core.Functions.Numbers;
using XPath.Core.Model.Atomic;

namespace Tests.Functions;

public class NumberFunctionTests
{
    [Theory]
    [InlineData("round(0.49999999999999994e0), round(-0.5e0), round(1.005e0, 2), round(1.005, 2)", "0 -0 1 1.01")]
    [InlineData("round(1250, -2, 'half-to-even'), round(1, -3, 'ceiling'), round(5, -99999999999)", "1200 1000 0")]
    [InlineData("floor(-0.1), ceiling(-0.1e0), abs(-0e0), abs(-2.5), floor(xs:float(2.5))", "-1 -0 0 2.5 2")]
    [InlineData("divide-decimals(-10, 3, 2)?*", "-3.33 -0.01")]
    [InlineData(
        "parse-integer(' -FF_ff ', 16), parse-integer('1' || string-join(replicate('0', 20)))",
        "-65535 100000000000000000000")]
    [InlineData("math:pow(-1, 9007199254740993), math:exp10(3), math:sqrt(-1)", "-1 1000 NaN")]
    [InlineData("number('1e3'), number('1,000'), number(xs:anyURI('1')), number(())", "1000 NaN NaN NaN")]
    [InlineData(
        "random-number-generator('a') ! (?number = random-number-generator('a')?number, ?number = ?next()?number)",
        "true false")]
    [InlineData(
        "random-number-generator(1)?permute(1 to 50) -> (deep-equal(., 1 to 50), deep-equal(sort(.), 1 to 50))",
        "false true")]
    public void Numbers(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData(
        "sum(1 to 10000000000), avg(1 to 4), sum((), 'none'), sum([1, [2.5]])",
        "50000000005000000000 2.5 none 3.5")]
    [InlineData("avg((xs:dayTimeDuration('PT1H'), xs:dayTimeDuration('PT2H')))", "PT1H30M")]
    [InlineData("max((1, 2.5, 2e0)), min((3, xs:float('NaN'), 1e0)), max(('a', xs:anyURI('b')))", "2.5 NaN b")]
    [InlineData("distinct-values((1, 1.0, 1e0, '1', xs:untypedAtomic('1'), 0e0 div 0, 0e0 div 0))", "1 1 NaN")]
    [InlineData("distinct-values(('a', 'A', 'b'), collation({ 'strength': 'primary' }))", "a b")]
    [InlineData("duplicate-values((3, 1, 1, 3, 1)), index-of((1, 'a', 1.0), 1)", "1 3 1 3")]
    [InlineData("all-equal((2, 2.0)), all-equal(1 to 100000000000), all-different((1, '1'))", "true false true")]
    public void Aggregates(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("format-number(1234567.891, '#,##0.00'), format-number(-0.5, '0;(0)')", "1,234,567.89 (0)")]
    [InlineData(
        "format-number(2.675e0, '0.00'), format-number(0.995, '#.00'), format-number(0, '#.#')",
        "2.68 1.00 .0")]
    [InlineData("format-number(1e21, '#,###'), format-number(1e-7, '0.0')", "1,000,000,000,000,000,000,000 0.0")]
    [InlineData("format-number(12345678901234567890.125, '0.00')", "12345678901234567890.12")]
    [InlineData("format-number(0.00012345, '00.0e00'), format-number(0.0567, '0.0‰')", "12.3e-05 56.7‰")]
    [InlineData("format-number(-1 div 0e0, '[0]'), format-number((), '[0]')", "-[Infinity] NaN")]
    [InlineData(
        "format-number(-12.5, '٠٠٠!٠', { 'zero-digit': '٠', 'decimal-separator': '!:..', 'minus-sign': '~' })",
        "~٠١٢..٥")]
    [InlineData("('0', '0.0', '0') ! format-number(1.25, .)", "1 1.2 1")]
    [InlineData("('-', '~') ! format-number(-1, '0', { 'minus-sign': . })", "-1 ~1")]
    public void Pictures(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("sum((1, 'a'))", "FORG0006")]
    [InlineData("sum(xs:untypedAtomic('a'))", "FORG0001")]
    [InlineData("sum(parse-xml('<!--1--><a/>')/comment())", "FORG0006")]
    [InlineData("max((1, 'a'))", "FORG0006")]
    [InlineData("round('1')", "XPTY0004")]
    [InlineData("number((1, 2))", "XPTY0004")]
    [InlineData("parse-integer('12', 2)", "FORG0012")]
    [InlineData("parse-integer('1', 37)", "FORG0011")]
    [InlineData("format-number(1, '0#')", "FODF1310")]
    [InlineData("format-number(1, '0.0.0')", "FODF1310")]
    [InlineData("format-number(1, '0%e0')", "FODF1310")]
    [InlineData("format-number(1, '0', 'missing')", "FODF1280")]
    [InlineData("format-number(1, '0', { 'digit': '.' })", "FODF1290")]
    public void Errors(string expression, string code) => Assert.Equal(code, Query.Error(expression));

    [Fact]
    public void NodesAreReadAsUntypedText() => Assert.Equal(
        "14.5 10 2.25 10 2 10.00 1 3",
        Query.Text(
            "sum(//n), max(//n), distinct-values(//n), floor(//n[1]), format-number(//n[2], '0.00'), "
            + "index-of(//n, '2.25')",
            "<r><n>2.25</n><n>10</n><n>2.25</n></r>"));

    [Fact]
    public void DoublesRoundAsTheirExactValuesDo() => Seeded.Check(
        Gen.Select(Gen.Int[-99_999, 99_999], Gen.Int[0, 5], Gen.Int[0, 4], Gen.Enum<RoundingMode>()),
        sample =>
        {
            (int digits, int scale, int precision, RoundingMode mode) = sample;
            double value = digits * 5 / Math.Pow(10, scale);
            double exact = XsDecimal.FromDouble(value).Round(precision, mode).ToDouble();
            Assert.Equal(Math.CopySign(exact, value), NumberRounding.Round(value, precision, mode));
        },
        count: 20_000);
}
