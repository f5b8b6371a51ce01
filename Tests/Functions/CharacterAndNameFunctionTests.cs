namespace Tests.Functions;

public class CharacterAndNameFunctionTests
{
    [Theory]
    [InlineData("char('euro'), char(65), string-to-codepoints(char('\\t'))", "€ A 9")]
    [InlineData("graphemes('e' || char(0x301) || 'क्षx') ! string-length()", "2 3 1")]
    [InlineData("string-length(normalize-unicode('é', ' nfd ')), normalize-unicode('ﬁ', 'NFKC')", "2 fi")]
    [InlineData("string-to-codepoints(normalize-unicode(char(0x301), 'fully-normalized'))", "32 769")]
    [InlineData("pad-string('😀', 6, { 'padding': 'a😀', 'side': 'both' }), pad-string(123, 2)", "a😀😀a😀a 123")]
    [InlineData(
        "contains-token(('a b', 'c  d'), ' d '), contains-token('a b', 'a b'), contains-token(' ', '')",
        "true false false")]
    [InlineData(
        "collation({ 'lang': 'fi', 'numeric': true() })",
        "http://www.w3.org/2013/collation/UCA?lang=fi;numeric=yes")]
    [InlineData(
        "collation-key(char(0xFFFD)) lt collation-key(char(0x10000)), collation-available('urn:none')",
        "true false")]
    [InlineData("hash('123456789', 'crc-32'), hash('')", "CBF43926 D41D8CD98F00B204E9800998ECF8427E")]
    [InlineData("hash('', 'BLAKE3')", "AF1349B9F5F9A1A6A0404DEA36DCC9499BCB25C9ADC112B7CC9A93CAE41F3262")]
    [InlineData(
        "hash(bin:from-octets((0 to 2048) ! (. mod 251)), 'BLAKE3') => string() => substring(1, 16)",
        "5F4D72F40D7A5F82")]
    public void Characters(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData(
        "QName('urn:a', 'p:x') ! (prefix-from-QName(.), local-name-from-QName(.), expanded-QName(.))",
        "p x Q{urn:a}x")]
    [InlineData("parse-QName(' Q{urn:a}p:x ') ! (string(), namespace-uri-from-QName(.))", "p:x urn:a")]
    [InlineData("expanded-QName(resolve-QName('y', parse-xml('<a xmlns=\"urn:d\"/>')/*))", "Q{urn:d}y")]
    [InlineData(
        "parse-xml('<a xmlns:p=\"urn:p\"/>')/* ! (in-scope-prefixes(.), in-scope-namespaces(.)?p)",
        "xml p urn:p")]
    [InlineData("empty(namespace-uri-for-prefix('', parse-xml('<a/>')/*))", "true")]
    public void Names(string expression, string expected) =>
        Assert.Equal(expected, Query.Text(expression));

    [Theory]
    [InlineData("char('no-such-name')", "FOCH0005")]
    [InlineData("char(0xD800)", "FOCH0005")]
    [InlineData("normalize-unicode('a', 'NFX')", "FOCH0003")]
    [InlineData("hash('a', 'ROT13')", "FOHA0001")]
    [InlineData("pad-string('a', 3, { 'padding': '' })", "FORG0001")]
    [InlineData("pad-string('a', 99999999999)", "XPDY0130")]
    [InlineData("compare('a', 'b', 'urn:none')", "FOCH0002")]
    [InlineData("QName('', 'p:x')", "FOCA0002")]
    [InlineData("parse-QName('nobody:x')", "FONS0004")]
    public void Errors(string expression, string code) => Assert.Equal(code, Query.Error(expression));
}
