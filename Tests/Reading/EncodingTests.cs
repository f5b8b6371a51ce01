using System.Text;
using XPath.Core;
using XPath.Core.Reading;
using XPath.Core.Serialization.Characters;
using XPath.Core.Text;

namespace Tests.Reading;

/// <summary>What is asked of .NET's encodings beyond their documentation.</summary>
public class EncodingTests
{
    [Theory]
    [InlineData("US-ASCII", "4180")]
    [InlineData("Shift_JIS", "4181")]
    [InlineData("Shift_JIS", "41813C")]
    [InlineData("Shift_JIS", "41A0")]
    [InlineData("Shift_JIS", "41FF")]
    [InlineData("Big5", "41FF")]
    [InlineData("GBK", "41FF")]
    [InlineData("EUC-KR", "41A0")]
    [InlineData("EUC-JP", "41A4")]
    [InlineData("GB18030", "4181")]
    [InlineData("Big5", "41A4")]
    [InlineData("ISO-8859-3", "41A5")]
    [InlineData("windows-1253", "41AA")]
    [InlineData("UTF-16LE", "410000D8")]
    public void BadBytesAreAFaultOrAReplacementCharacter(string name, string hex)
    {
        using var strict = new TextDecoder(Convert.FromHexString(hex));
        strict.Use(Encodings.Find(name));
        Assert.Equal("A", strict.ReadToEnd());
        Assert.Contains("no character", strict.Fault);

        using var lenient = new TextDecoder(Convert.FromHexString(hex)) { Replaces = true };
        lenient.Use(Encodings.Find(name));
        Assert.StartsWith("A\uFFFD", lenient.ReadToEnd(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Shift_JIS", "F040", "\uE000")]
    [InlineData("Big5", "C8FE", "\uF848")]
    [InlineData("UTF-16BE", "F8F0", "\uF8F0")]
    public void PrivateUseCharactersThatAnEncodingHasAreKept(string name, string hex, string expected)
    {
        using var decoder = new TextDecoder(Convert.FromHexString(hex));
        decoder.Use(Encodings.Find(name));
        Assert.Equal(expected, decoder.ReadToEnd());
    }

    [Theory]
    [InlineData("utf8", 65001)]
    [InlineData("Cp1251", 1251)]
    [InlineData("IBM1047", 1047)]
    [InlineData("MS932", 932)]
    [InlineData("windows-31j", 932)]
    [InlineData("UTF-7", null)]
    [InlineData("cp0", null)]
    [InlineData("cp99999", null)]
    [InlineData("ISO-8859-16", null)]
    public void NamesThatPeopleWrite(string name, int? codePage) =>
        Assert.Equal(codePage, Encodings.Find(name)?.CodePage);

    [Theory]
    [InlineData("ISO-2022-JP", "a日本b語")]
    [InlineData("GB18030", "a𠮷€𠮷")]
    [InlineData("UTF-32", "a😀😀")]
    public void TheSmallestPiecesKeepTheirStateAndTheirPairs(string name, string text)
    {
        using var decoder = new TextDecoder(Encodings.Find(name).GetBytes(text));
        decoder.Use(Encodings.Find(name));
        var read = new StringBuilder();
        for (char[] room = new char[2]; decoder.Read(room) is > 0 and int count; read.Append(room, 0, count))
            Assert.False(char.IsHighSurrogate(room[count - 1]));
        Assert.Equal(text, read.ToString());
    }

    [Theory]
    [InlineData("windows-1252", 'ā')]
    [InlineData("ISO-8859-1", '’')]
    [InlineData("ISO-8859-3", '\uF7F5')]
    public void NoCharacterIsWrittenAsASimilarOrUnassignedOne(string name, char c) =>
        Assert.False(OutputEncoding.Named(name).CanEncode(c));

    [Fact]
    public void AnEncodingThatWouldLoseBracketsIsRefused() => Assert.Equal(
        "SESU0007", Assert.Throws<ProcessingException>(() => OutputEncoding.Named("x-IA5-German")).Code.Name);

    [Fact]
    public void ANoncharacterOfTheHostsCannotBeNormalized() => Assert.Equal(
        "FOCH0001",
        Assert.Throws<ProcessingException>(() => UnicodeNormalization.Apply("é\uFFFE", "NFD")).Code.Name);
}
