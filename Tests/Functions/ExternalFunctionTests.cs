using Tests.Resources;

namespace Tests.Functions;

public sealed class ExternalFunctionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public ExternalFunctionTests()
    {
        _folder.Write("in/a.xml", "<a> <b/></a>");
        _folder.Write("in/b.json", "[7]");
        _folder.Write("in/sub/c.xml", "<c/>");
        _folder.Write("in/sub/lines.txt", "\uFEFFone\r\n\rtwo\n");
        _folder.Write("in/sub/latin.txt", [0xE9]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "doc('a.xml') is doc('sub/../a.xml#f'), doc-available('b.json'), doc-available('none')", "true false false")]
    [InlineData(
        "doc('a.xml', { 'strip-space': 'all' }) ! (., . is doc('a.xml', { 'strip-space': 'all' }))",
        "<a><b/></a> true")]
    [InlineData("collection('.') ! (if (. instance of node()) then . is doc('a.xml') else ?*)", "true 7")]
    [InlineData("uri-collection('.?select=*.xml;recurse=yes')", "file://~/in/a.xml file://~/in/sub/c.xml")]
    [InlineData("string-join(unparsed-text-lines('sub/lines.txt'), '|')", "one||two")]
    [InlineData("('ISO-8859-1', { 'fallback': true() }) ! unparsed-text('sub/latin.txt', .)", "é \uFFFD")]
    [InlineData(
        "unparsed-text-available('sub/latin.txt'), unparsed-binary('sub/latin.txt'), json-doc('b.json')?1",
        "false 6Q== 7")]
    [InlineData("system-properties() ! (.(#xpath-version), .(#supports-file-library))", "4 true")]
    [InlineData("file:list('~/in', true(), '*.xml'), file:size('~/in/b.json')", "a.xml sub/c.xml 3")]
    [InlineData("file:descendants('~/in', { 'depth': 0, 'filter': ends-with(?, '/') })", "~/in/sub/")]
    [InlineData(
        "file:name('a/b/'), file:parent('~/in/a.xml'), file:resolve-path('sub', '~/in/a.xml')", "b ~/in/ ~/in/sub/")]
    [InlineData(
        "file:write-text('~/out/t', 'a'), file:append-text-lines('~/out/t', ('b', 'c')), "
            + "file:read-text-lines('~/out/t')",
        "ab c")]
    [InlineData("('a', 'b') ! file:append-text('~/out/t', ., 'UTF-16'), file:read-text('~/out/t')", "ab")]
    [InlineData(
        "file:write('~/out/t', [1], { 'method': 'json' }), file:write-binary('~/out/t', "
            + "xs:base64Binary('Mg=='), 1), file:read-text('~/out/t')",
        "[2]")]
    [InlineData(
        "file:copy('~/in/sub', '~/out'), file:move('~/out/sub/c.xml', '~/out/d/e'), file:list('~/out/d'), "
            + "file:exists('~/out/sub/c.xml')",
        "e false")]
    [InlineData("file:read-text('~/in/b.json', 'x-IA5-German')", "Ä7Ü")]
    [InlineData("file:delete('~/in/sub', true()), file:children('~/in')", "~/in/a.xml ~/in/b.json")]
    public void Results(string query, string expected) => Assert.Equal(expected, _folder.Text(query));

    [Theory]
    [InlineData("doc('b.json')", "FODC0002")]
    [InlineData("doc('%zz')", "FODC0005")]
    [InlineData("collection()", "FODC0002")]
    [InlineData("unparsed-text('a.xml#f')", "FOUT1170")]
    [InlineData("unparsed-text('sub/latin.txt', 'UTF-8')", "FOUT1190")]
    [InlineData("unparsed-text('sub/latin.txt')", "FOUT1200")]
    [InlineData("file:read-text('~/none')", "not-found")]
    [InlineData("file:read-text('~/in/a.xml', 'klingon')", "unknown-encoding")]
    [InlineData("file:read-binary('~/in/b.json', 2, 2)", "out-of-range")]
    [InlineData("file:write-text('~/none/t', '')", "no-dir")]
    [InlineData("file:delete('~/in')", "is-dir")]
    [InlineData("file:create-dir('~/in/a.xml/d')", "exists")]
    [InlineData("file:copy('~/in', '~/in/sub')", "cyclic")]
    public void Errors(string query, string code) => Assert.Equal(code, _folder.Error(query).Code.Name);
}
