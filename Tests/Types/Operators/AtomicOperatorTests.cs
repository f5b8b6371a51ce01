using XPath.Core.Evaluation.Values;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;
using XPath.Core.Types.Operators;

namespace Tests.Types.Operators;

public class AtomicOperatorTests
{
    [Theory]
    [InlineData("9223372036854775807 + 1, 4294967296 * 4294967296", "9223372036854775808 18446744073709551616")]
    [InlineData("(-9223372036854775807 - 1) ! (. idiv -1, . mod -1, -.)", "9223372036854775808 0 9223372036854775808")]
    [InlineData("0.1 + 0.2, 0.1e0 + 0.2, xs:float(0.1) + 0.2", "0.3 0.30000000000000004 0.3")]
    [InlineData("-7 idiv 2, -7 mod 2, 7.5 mod -2, 7 div 2", "-3 -1 1.5 3.5")]
    [InlineData("0.1 eq 0.1e0, 0.5 eq 0.5e0, 9007199254740993 gt 9007199254740992e0", "false true true")]
    [InlineData(
        "xs:untypedAtomic('0.1') ! (. = 0.1, . = 0.1e0, . = xs:float(0.1), . = '0.10')",
        "true true true false")]
    public void Numbers(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("xs:date('2024-01-31') + xs:yearMonthDuration('P1M')", "2024-02-29")]
    [InlineData("xs:date('0001-01-01') - xs:dayTimeDuration('PT1S')", "0000-12-31")]
    [InlineData("xs:dayTimeDuration('P400DT2H') + xs:time('23:00:00Z')", "01:00:00Z")]
    [InlineData("xs:date('12000-03-01Z') - xs:date('12000-02-01+01:00')", "P29DT1H")]
    [InlineData("xs:duration('P1M1D') * 1.5, xs:dayTimeDuration('PT1S') div 3", "P2M1DT12H PT0.333333333S")]
    [InlineData(
        "xs:gDay('---02+12:00') eq xs:gDay('---01-12:00'), xs:duration('P1M') gt xs:duration('P40D')",
        "true true")]
    public void DatesAndDurations(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("1 div 0.0", "FOAR0001")]
    [InlineData("xs:double('INF') idiv 2", "FOAR0002")]
    [InlineData("fold-left(1 to 40, 7, fn($n) { $n * $n })", "FOAR0002")]
    [InlineData("'1' + 1", "XPTY0004")]
    [InlineData("xs:duration('P1D') + xs:duration('P1D')", "XPTY0004")]
    [InlineData("xs:date('999999999-12-31') + xs:dayTimeDuration('P1D')", "FODT0001")]
    [InlineData("xs:dayTimeDuration('P1D') div 0", "FODT0002")]
    [InlineData("xs:date('2020-01-01') eq xs:dateTime('2020-01-01T00:00:00')", "XPTY0004")]
    public void Errors(string expression, string code) => Assert.Equal(code, Query.Error(expression));

    [Fact]
    public void EarlierResultsComeFromDoubles()
    {
        Item tenth = Query.Value("0.1").Only, months = Query.Value("xs:yearMonthDuration('P35M')").Only;
        var comparer = new AtomicComparer(Collation.Codepoint, 0, promotesToDouble: true);
        Assert.True(comparer.Value(ComparisonOperator.Equal, tenth, 0.1));
        Assert.True(AtomicEquality.AreEqual(comparer.KeyOf(tenth), comparer.KeyOf(0.1)));
        Assert.Equal("P6Y8M", Arithmetic.Apply(ArithmeticOperator.Multiply, months, 2.3, 0).StringValue);
        Assert.Equal("P6Y9M", Arithmetic.Apply(ArithmeticOperator.Multiply, months, 2.3, 0, true).StringValue);
    }
}
