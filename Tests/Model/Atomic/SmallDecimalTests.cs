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
            int scale = a.Scale + b.Scale;
            BigInteger x = a.Unscaled * BigInteger.Pow(10, b.Scale);
            BigInteger y = b.Unscaled * BigInteger.Pow(10, a.Scale);
            XsDecimal expected = new(
                op == ArithmeticOperator.Multiply ? a.Unscaled * b.Unscaled : op == ArithmeticOperator.Add ? x + y : x - y,
                scale);
            Assert.True(Item.Decimal(expected).IsSame(result), $"{a} {op} {b}");
            given++;
        }
        Assert.InRange(given, 5_000, 19_000);

        XsDecimal Next() => new(
            random.Next(20) == 0 ? long.MinValue : random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64),
            random.Next(4) == 0 ? random.Next(19) : random.Next(3));
    }

    [Fact]
    public void IntegersStayIntegers() => Assert.True(SmallDecimals.Apply(ArithmeticOperator.Add, 1, 2).IsAbsent);
}
