using System.Numerics;
using XPath.Core.Model.Atomic;
using XPath.Core.Types.Operators;

namespace Tests.Model.Atomic;

public class SmallDecimalTests
{
    [Fact]
    public void AResultIsThatOfLargeIntegers()
    {
        var random = new Random(1);
        int given = 0;
        for (int i = 0; i < 20_000; i++)
        {
            (XsDecimal a, XsDecimal b, var op) = (Next(), Next(), (ArithmeticOperator)random.Next(3));
            if (SmallDecimals.Apply(op, Item.Decimal(a), Item.Decimal(b)) is not { IsPresent: true } result)
                continue;
            Assert.True(Item.Decimal(Model(op, a, b)).IsSame(result), $"{a} {op} {b}");
            given++;
        }
        Assert.InRange(given, 5_000, 19_000);

        XsDecimal Next() => new(
            random.Next(20) == 0 ? long.MinValue : random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64),
            random.Next(4) == 0 ? random.Next(19) : random.Next(3));
    }

    /// <summary>Values on both sides of the bounds of the small and the wide forms.</summary>
    [Fact]
    public void WideValuesActAsLargeIntegersDo()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            (XsDecimal a, XsDecimal b) = (Next(), Next());
            Assert.Equal(Model(ArithmeticOperator.Add, a, b), a + b);
            Assert.Equal(Model(ArithmeticOperator.Subtract, a, b), a - b);
            Assert.Equal(Model(ArithmeticOperator.Multiply, a, b), a * b);
            Assert.Equal(Model(ArithmeticOperator.Subtract, a, b).Unscaled.Sign, a.CompareTo(b));
            (int places, var mode) = (random.Next(24), (RoundingMode)random.Next(9));
            Assert.Equal(Quotient(a, 1, places, mode), a.Round(places, mode));
            Assert.True(b.Sign == 0 || Quotient(a, b, places, mode) == a.Divide(b, places, mode));
            Assert.True(XsDecimal.TryParse(a.ToString(), out XsDecimal read) && read == a);
        }

        XsDecimal Next()
        {
            BigInteger digits = random.Next(4) == 0
                ? (BigInteger.One << random.GetItems([62, 63, 64, 125, 126, 127], 1)[0]) + random.Next(-1, 2)
                : (((BigInteger)random.NextInt64() << 70) + random.NextInt64()) >> random.Next(134);
            return new(digits * BigInteger.Pow(10, random.Next(3)) * (1 - (2 * random.Next(2))), random.Next(24));
        }

        static XsDecimal Quotient(XsDecimal a, XsDecimal b, int places, RoundingMode mode) =>
            new(Rounding.Divide(Digits(a, b.Scale + places), Digits(b, a.Scale), mode), places);
    }

    [Fact]
    public void IntegersStayIntegers() => Assert.True(SmallDecimals.Apply(ArithmeticOperator.Add, 1, 2).IsAbsent);

    private static BigInteger Digits(XsDecimal value, int zeros) => value.Unscaled * BigInteger.Pow(10, zeros);

    private static XsDecimal Model(ArithmeticOperator op, XsDecimal a, XsDecimal b) => new(
        op switch
        {
            ArithmeticOperator.Add => Digits(a, b.Scale) + Digits(b, a.Scale),
            ArithmeticOperator.Subtract => Digits(a, b.Scale) - Digits(b, a.Scale),
            _ => a.Unscaled * b.Unscaled,
        },
        a.Scale + b.Scale);
}
