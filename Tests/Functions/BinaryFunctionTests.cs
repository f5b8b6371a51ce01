namespace Tests.Functions;

public class BinaryFunctionTests
{
    [Theory]
    [InlineData(
        "(bin:hex('a_bc'), bin:bin('1 0000 0001'), bin:octal('377'), bin:octal('400')) ! xs:hexBinary()",
        "0ABC 0101 FF 0100")]
    [InlineData(
        "bin:hex('010203') ! (bin:part(., 1, 1), bin:insert-before(., 3, .)) ! xs:hexBinary()",
        "02 010203010203")]
    [InlineData("bin:hex('01') ! (bin:pad-left(., 2, 255), bin:join((., ., .))) ! xs:hexBinary()", "FFFF01 010101")]
    [InlineData("bin:find(bin:hex('0A0B0A0B'), 1, bin:hex('0A'))", "2")]
    [InlineData(
        "bin:hex('8001') ! (bin:shift(., 9), bin:shift(., -1), bin:rotate(., -17)) ! xs:hexBinary()",
        "0200 4000 C000")]
    [InlineData("xs:hexBinary(bin:set-bits(bin:not(bin:hex('0000')), (0, 15), false()))", "7FFE")]
    [InlineData(
        "bin:count-bits-set(bin:xor(bin:hex('F0'), bin:hex('3C'))), bin:is-bit-set(bin:hex('40'), 1)",
        "4 true")]
    [InlineData("(bin:pack-integer(-2, 3, 'LE'), bin:pack-float(0e0 div 0)) ! xs:hexBinary()", "FEFFFF 7FC00000")]
    [InlineData(
        "bin:hex('FF00') ! (bin:unpack-integer(., 0, 2), bin:unpack-unsigned-integer(., 0, 2, 'LE'))",
        "-256 255")]
    [InlineData("bin:unpack-double(bin:pack-double(0.1, 'LE'), 0, 'LE')", "0.1")]
    [InlineData("xs:hexBinary(bin:encode-string('é', 'utf-16')), bin:decode-string(bin:hex('FFFEE900'))", "00E9 é")]
    [InlineData("bin:infer-encoding(bin:hex('EFBBBF41'))?*", "UTF-8 3")]
    public void Values(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("bin:hex('0g')", "non-numeric-character")]
    [InlineData("bin:part(bin:hex('01'), 1, 1)", "index-out-of-range")]
    [InlineData("bin:pad-left(bin:hex('01'), -1)", "negative-size")]
    [InlineData("bin:and(bin:hex('01'), bin:hex('0102'))", "differing-length-arguments")]
    [InlineData("bin:encode-string('€', 'ISO-8859-1')", "conversion-error")]
    [InlineData("bin:decode-string(bin:hex('C3'))", "conversion-error")]
    [InlineData("bin:decode-string(bin:hex('41A0'), 'Shift_JIS')", "conversion-error")]
    [InlineData("bin:decode-string(bin:hex('41AA'), 'windows-1253')", "conversion-error")]
    [InlineData("bin:encode-string(char(0xF8F0), 'Shift_JIS')", "conversion-error")]
    [InlineData("bin:decode-string(bin:hex('41'), 'klingon')", "unknown-encoding")]
    public void Errors(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
