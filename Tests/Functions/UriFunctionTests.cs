namespace Tests.Functions;

public class UriFunctionTests
{
    [Theory]
    [InlineData("encode-for-uri('a b/é~')", "a%20b%2F%C3%A9~")]
    [InlineData("iri-to-uri('a b/é?%20<')", "a%20b/%C3%A9?%20%3C")]
    [InlineData("escape-html-uri('a b😀')", "a b%F0%9F%98%80")]
    [InlineData("decode-from-uri('a+%C3%A9%2'), decode-from-uri('%C3z%00')", "a+é\uFFFD \uFFFDz\uFFFD")]
    [InlineData("resolve-uri('../c d?q', 'http://h/a/b/x#f'), resolve-uri('urn:x', 'bad')", "http://h/a/c d?q urn:x")]
    [InlineData(
        "parse-uri('http://u@[::1]:8/a%20b?x=1&x=2+3#f') ! (?userinfo, ?host, ?port, ?path-segments[2], "
            + "?query-parameters?x)",
        "u [::1] 8 a b 1 2 3")]
    [InlineData("parse-uri('c:\\a\\b') ! (?scheme, ?path, ?filepath)", "file /c:/a/b c:/a/b")]
    [InlineData("parse-uri('https://u:p@h:443', { 'omit-default-ports': true() }) ! count((?userinfo, ?port))", "0")]
    [InlineData(
        "('https://h:1/a%2Fb?k=%26#é', 'mailto:a@b', '../x') ! build-uri(parse-uri(.))",
        "https://h:1/a%2Fb?k=%26#é mailto:a@b ../x")]
    public void Results(string query, string expected) => Assert.Equal(expected, Query.Text(query));

    [Theory]
    [InlineData("resolve-uri('a')", "FONS0005")]
    [InlineData("resolve-uri('a', 'b/c')", "FORG0002")]
    [InlineData("resolve-uri('%zz', 'http://h/')", "FORG0002")]
    [InlineData("parse-uri('http://[::1/')", "FOUR0001")]
    public void Errors(string query, string code) => Assert.Equal(code, Query.Error(query));
}
