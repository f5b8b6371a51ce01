using System.Globalization;
using CsCheck;
using XPath.Core.Model.Atomic;

namespace Tests.Model.Atomic;

public class DoubleTextTests
{
    private static readonly Gen<double> Numbers = Gen.OneOf(
        Gen.Select(Gen.Long[-999_999_999_999, 999_999_999_999], Gen.Int[3, 8], (all, places) => all / Math.Pow(10, places)),
        Gen.Select(Gen.Int[1, 99_999], Gen.Int[1, 99_999], (one, other) => (one / 100.0) + (other / 100.0)),
        Gen.Double[0.001, 1e12]).Where(number => Math.Abs(number) >= 0.001);

    [Fact]
    public void ANumberIsWrittenWithItsFewestDigitsAndReadBack() => Seeded.Check(Numbers, count: 20_000, property: number =>
    {
        string text = DoubleText.FormatAsVersion1(number);
        Assert.Equal(number.ToString("R", CultureInfo.InvariantCulture), text);
        Assert.Equal(number, DoubleText.ParseOrNaN($" {text} "));
    });

    [Theory]
    [InlineData("string(1e-6), string(-1234567.5e0), string(1e-7)", "0.000001 -1.2345675E6 1.0E-7")]
    [InlineData("1 div number('-0'), number('-'), number('--1'), number('-.5')", "-INF NaN NaN -0.5")]
    [InlineData("format-number(-1234.565e0, '#,##0.00'), format-number(100e0, '0.0')", "-1,234.56 100.0")]
    [InlineData(
        "substring('12345', 0e0, 3e0), substring('12345', -1, 4), substring('12345', 2e0, -1e0) = ''", "12 12 true")]
    [InlineData("substring('12345', -3e9, 3e9 + 3), substring('12345', 4294967298) = ''", "12 true")]
    public void TheFastPathsAreRightAtTheirEdges(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));
}
