using System.Globalization;
using CsCheck;
using Tests.Model.Atomic;
using XPath.Core.Model.Atomic;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace Tests.Types.Casting;

/// <summary>Every value survives a cast to a string and back.</summary>
public class RoundTripTests
{
    [Fact]
    public void Doubles() => Seeded.Check(Gen.OneOf(Gen.Double, Gen.Double.Special), value => Survives(value));

    [Fact]
    public void Floats() => Seeded.Check(Gen.OneOf(Gen.Float, Gen.Float.Special), value => Survives(Item.Float(value)));

    [Fact]
    public void DecimalsAndIntegers() => Seeded.Check(XsDecimalTests.Decimals, value =>
    {
        Survives(Item.Decimal(value));
        Survives(Item.Integer(value.Unscaled));
    });

    [Fact]
    public void BinaryValues() => Seeded.Check(Gen.Byte.Array[0, 20], octets =>
    {
        Survives(Item.Of(AtomicType.HexBinary, octets));
        Survives(Item.Of(AtomicType.Base64Binary, octets));
    });

    [Fact]
    public void Durations() =>
        Seeded.Check(Gen.Select(Gen.Long[0, 99_999], Gen.Long[0, long.MaxValue], Gen.Int[0, 15], Gen.Bool), sample =>
        {
            (long months, long digits, int scale, bool isNegative) = sample;
            int sign = isNegative ? -1 : 1;
            var duration = XsDuration.Of(AtomicType.Duration, months * sign, new XsDecimal(digits * sign, scale));
            Survives(duration.ToItem());
            Survives(duration.As(AtomicType.YearMonthDuration).ToItem());
            Survives(duration.As(AtomicType.DayTimeDuration).ToItem());
        });

    [Fact]
    public void AllEightGregorianTypes() => Seeded.Check(
        Gen.Select(
            Gen.Long[-30_000_000_000_000_000, 30_000_000_000_000_000], Gen.Int[0, 9], Gen.Int[-840, 840].Nullable()),
        sample =>
        {
            (long digits, int scale, int? timezone) = sample;
            Item moment =
                XsDateTime.FromLocalSeconds(new XsDecimal(digits, scale), DateParts.DateTime, timezone).ToItem();
            foreach (AtomicType type in new[]
            {
                AtomicType.DateTime, AtomicType.Date, AtomicType.Time, AtomicType.GYear, AtomicType.GYearMonth,
                AtomicType.GMonth, AtomicType.GMonthDay, AtomicType.GDay,
            })
            {
                Survives(AtomicCast.Cast(moment, type));
            }
        });

    [Fact]
    public void TheCalendarAgreesWithSystemDateTime() =>
        Seeded.Check(Gen.Long[-62_135_596_800, 253_402_300_799], seconds =>
        {
            DateTimeOffset oracle = DateTimeOffset.FromUnixTimeSeconds(seconds);
            XsDateTime value = XsDateTime.FromLocalSeconds(seconds, DateParts.DateTime, 0);
            Assert.Equal(oracle.ToString("s", CultureInfo.InvariantCulture) + "Z", value.ToString());
            Assert.Equal(seconds, XsDateTime.From(oracle).Instant(0));
            Assert.Equal((int)oracle.DayOfWeek, CivilCalendar.DayOfWeek(value.DayNumber) % 7);
        });

    [Fact]
    public void EqualNumbersOfAnyTypeHashAlike() => Seeded.Check(Gen.Float.Where(float.IsFinite), value =>
    {
        Item single = Item.Float(value);
        foreach (AtomicType type in new[] { AtomicType.Double, AtomicType.Decimal })
        {
            Item other = AtomicCast.Cast(single, type);
            Assert.True(AtomicEquality.AreEqual(single, other));
            Assert.Equal(AtomicEquality.Hash(single), AtomicEquality.Hash(other));
        }
    });

    private static void Survives(Item value)
    {
        Item text = AtomicCast.Cast(value, AtomicType.String);
        Item back = AtomicCast.Cast(text, value.Type);
        Assert.Same(value.Type, back.Type);
        Assert.True(AtomicEquality.AreEqual(value, back), $"{value} came back as {back}");
        Assert.Equal(AtomicEquality.Hash(value), AtomicEquality.Hash(back));
        Assert.Equal(text.StringValue, back.StringValue);
    }
}
