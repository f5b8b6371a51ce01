using System.Globalization;
using System.Numerics;
using CsCheck;
using XPath.Core;
using XPath.Core.Text.Numbering;

namespace Tests.Text;

public class IntegerFormatTests
{
    [Theory]
    [InlineData("0001", "42", "0042")]
    [InlineData("#,##0", "-98765432109876543210", "-98,765,432,109,876,543,210")]
    [InlineData("#,##,##0", "123456789", "1234,56,789")]
    [InlineData("0'0.0", "12345", "123'4.5")]
    [InlineData("०१", "7", "०७")]
    [InlineData("16^XX_XX", "48879", "BE_EF")]
    [InlineData("2^x", "0", "0")]
    [InlineData("a", "703", "aaa")]
    [InlineData("A", "0", "0")]
    [InlineData("I", "3949", "MMMCMXLIX")]
    [InlineData("i", "4000", "4000")]
    [InlineData("Α", "18", "Σ")]
    [InlineData("α\u0374", "1996", "\u0375αϡϟϛ\u0374")]
    [InlineData("א;t", "715", "תשטו")]
    [InlineData("א;a", "11", "כ")]
    [InlineData("Ա", "1991", "ՌՋՂԱ")]
    [InlineData("イ", "3", "ハ")]
    [InlineData("①", "50", "㊿")]
    [InlineData("①", "51", "51")]
    [InlineData("一", "100010110", "一億一万百十")]
    [InlineData("壹", "10305", "壹万零叁佰零伍")]
    [InlineData("¹", "120", "¹²⁰")]
    [InlineData("w", "3000017", "three million and seventeen")]
    [InlineData("Ww;o", "1140", "One Thousand One Hundred and Fortieth")]
    [InlineData("1;o", "112", "112th")]
    [InlineData("1;o", "123", "123rd")]
    [InlineData("?", "9", "9")]
    public void Pictures(string picture, string value, string expected) =>
        Assert.Equal(
            expected, IntegerFormat.Parse(picture).Format(BigInteger.Parse(value, CultureInfo.InvariantCulture), null));

    [Theory]
    [InlineData("de", "W", 30, "DREISSIG")]
    [InlineData("de-AT", "w;o", 7, "siebte")]
    [InlineData("de", "w;o(-en)", 2, "zweiten")]
    [InlineData("de", "01;o", 2, "02.")]
    [InlineData("es", "w;o(-a)", 3, "tercera")]
    [InlineData("it", "1;o(-º)", 4, "4º")]
    [InlineData("fr", "w;c(%spellout-cardinal-feminine)", 1, "une")]
    [InlineData("pl", "w;o", 2, "dwa")]
    [InlineData("fi", "w", 9_000_000_000_000_000_000, "9000000000000000000")]
    [InlineData("no", "w", 3, "tre")]
    [InlineData("zh", "w", 3, "三")]
    [InlineData("tlh", "w", 2, "two")]
    public void Languages(string language, string picture, long value, string expected) =>
        Assert.Equal(expected, IntegerFormat.Parse(picture).Format(value, language));

    [Fact]
    public void NoLanguageOfTheHostFailsOnAnySizeOfNumber()
    {
        CultureInfo[] cultures = CultureInfo.GetCultures(CultureTypes.NeutralCultures);
        Assert.Contains(cultures, culture => culture.Name == "de");
        foreach (CultureInfo culture in cultures)
        {
            foreach (string picture in new[] { "Ww", "w;o", "w;o(-a)", "1;o", "w;c(%spellout-cardinal-neuter)" })
            {
                foreach (long value in new[] { 0, 1, 21, 1000, 1_234_567, int.MaxValue, 1L << 40, long.MaxValue })
                    Assert.NotEmpty(IntegerFormat.Parse(picture).Format(value, culture.Name));
            }
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("0#")]
    [InlineData(",0")]
    [InlineData("0,,0")]
    [InlineData("0a")]
    [InlineData("0٠")]
    [InlineData("16^xX")]
    [InlineData("1;x")]
    public void InvalidPictures(string picture) =>
        Assert.Equal("FODF1310", Assert.Throws<ProcessingException>(() => IntegerFormat.Parse(picture)).Code.Name);

    [Fact]
    public void ATokenOfXslNumberNeverFails()
    {
        Assert.Equal("1--23--45th", IntegerFormat.ForToken("0a", "--", 2, "yes", null).Format(12345, null));
        Assert.Equal("0,007", IntegerFormat.ForToken("0001", ",", 3, "no", null).Format(7, null));
        Assert.Equal("dritte", IntegerFormat.ForToken("w", null, 0, "yes", null).Format(3, "de"));
    }

    [Fact]
    public void AnyRadixReadsWhatItWrote() =>
        Seeded.Check(Gen.Select(Gen.Byte.Array[0, 40], Gen.Int[2, 36]), sample =>
        {
            var value = new BigInteger(sample.Item1, isUnsigned: true);
            Assert.Equal(value, Radix.Parse(Radix.Format(value, sample.Item2), sample.Item2));
        });

    /// <summary>Humanizer has wrong words for the first four, and throws for a gender that is missing.</summary>
    [Theory]
    [InlineData("w;o", 3_000_000, "pt", "3000000º")]
    [InlineData("w", 2_018_000_050, "ta", "2018000050")]
    [InlineData("w;o", 201_940, "mt", "201940")]
    [InlineData("w", 2_000_000_000_000_000_000, "bg", "2000000000000000000")]
    [InlineData("w;c(%spellout-cardinal-neuter)", 1, "lt", "vienas")]
    [InlineData("w;o(%spellout-ordinal-neuter)", 1, "lt", "pirmas")]
    [InlineData("w", 3, "sw", "three")]
    public void WhatHumanizerLacksHasAStandIn(string picture, long number, string language, string expected) =>
        Assert.Equal(expected, IntegerFormat.Parse(picture).Format(number, language));
}
