using System.Globalization;
using System.Numerics;
using CsCheck;
using XPath.Core.Model.Atomic;

namespace Tests.Model.Atomic;

public class XsDecimalTests
{
    /// <summary>The model of a decimal is an integer: the decimal with the point moved this far to the right.</summary>
    private const int ModelScale = 50;

    /// <summary>Values on both sides of every limit of the 64-bit paths.</summary>
    internal static readonly Gen<XsDecimal> Decimals = Gen.Select(
        Gen.OneOf(Gen.Long[-1000, 1000], Gen.Long, Gen.OneOfConst(long.MinValue, long.MaxValue, 0L)),
        Gen.OneOfConst(1L, 1L, 1L, 1000L, 999_999_999_937L),
        Gen.OneOf(Gen.Int[0, 3], Gen.Int[0, 25]),
        (digits, factor, scale) => new XsDecimal((BigInteger)digits * factor, scale));

    [Fact]
    public void SumsDifferencesProductsAndOrderAreExact() => Seeded.Check(Gen.Select(Decimals, Decimals), pair =>
    {
        (XsDecimal a, XsDecimal b) = pair;
        Assert.Equal(FromModel(Model(a) + Model(b)), a + b);
        Assert.Equal(FromModel(Model(a) - Model(b)), a - b);
        Assert.Equal(new XsDecimal(Model(a) * Model(b), 2 * ModelScale), a * b);
        Assert.Equal(Math.Sign(Model(a).CompareTo(Model(b))), Math.Sign(a.CompareTo(b)));
    });

    [Fact]
    public void DivisionLeavesWhatTheRemainderSays() =>
        Seeded.Check(Gen.Select(Decimals, Decimals.Where(d => d.Sign != 0)), pair =>
        {
            (XsDecimal a, XsDecimal b) = pair;
            Assert.Equal(FromModel(Model(a) % Model(b)), a % b);
            Assert.Equal(a, (a.Divide(b, 0, RoundingMode.TowardZero) * b) + (a % b));
            XsDecimal error = (((a / b) * b) - a).Abs();
            Assert.False(error * 1_000_000_000_000_000 > a.Abs(), $"{a} div {b} has fewer than 16 digits");
            Assert.False(error * 1_000_000_000_000_000_000 > b.Abs(), $"{a} div {b} has fewer than 18 places");
        });

    [Fact]
    public void RoundingAgreesWithSystemDecimal() =>
        Seeded.Check(Gen.Select(Gen.Long, Gen.Int[0, 20], Gen.Int[0, 20]), sample =>
        {
            (long digits, int scale, int places) = sample;
            var value = new XsDecimal(digits, scale);
            decimal oracle = decimal.Parse(value.ToString(), CultureInfo.InvariantCulture);
            foreach ((RoundingMode mode, MidpointRounding same) in new[]
            {
                (RoundingMode.Floor, MidpointRounding.ToNegativeInfinity),
                (RoundingMode.Ceiling, MidpointRounding.ToPositiveInfinity),
                (RoundingMode.TowardZero, MidpointRounding.ToZero),
                (RoundingMode.HalfToEven, MidpointRounding.ToEven),
                (RoundingMode.HalfAwayFromZero, MidpointRounding.AwayFromZero),
            })
            {
                string expected = Math.Round(oracle, places, same).ToString(CultureInfo.InvariantCulture);
                Assert.Equal(Parse(expected), value.Round(places, mode));
            }
        });

    [Fact]
    public void ADoubleConvertsExactlyAndBack() => Seeded.Check(
        Gen.Double.Where(double.IsFinite), value => Assert.Equal(value + 0.0, XsDecimal.FromDouble(value).ToDouble()));

    [Theory]
    [InlineData("1", "3", "0.333333333333333333")]
    [InlineData("200", "3", "66.666666666666666667")]
    [InlineData("-1", "8", "-0.125")]
    [InlineData("1", "3000000", "0.0000003333333333333333")]
    [InlineData("100000000000000000000", "0.5", "200000000000000000000")]
    public void Quotients(string dividend, string divisor, string expected) =>
        Assert.Equal(expected, (Parse(dividend) / Parse(divisor)).ToString());

    [Fact]
    public void TheExactValueOfATenthIsNotATenth() =>
        Assert.Equal("0.1000000000000000055511151231257827021181583404541015625", XsDecimal.FromDouble(0.1).ToString());

    private static XsDecimal Parse(string text) =>
        XsDecimal.TryParse(text, out XsDecimal value) ? value : throw new FormatException(text);

    private static BigInteger Model(XsDecimal value) => value.Unscaled * BigInteger.Pow(10, ModelScale - value.Scale);

    private static XsDecimal FromModel(BigInteger model) => new(model, ModelScale);
}
