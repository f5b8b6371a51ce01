using System.Security;

namespace Tests.Moving;

/// <summary>The extension functions of other processors, and the results that those give.</summary>
public class VendorFunctionTests
{
    [Theory]
    [InlineData("crypto:md4('abc')", "a448017aaf21d8525fc10ae87aa6729d")]
    [InlineData("crypto:md4(replicate('1234567890', 8) => string-join())", "e33b4ddc9c38f2199c3e7b164fcc0536")]
    [InlineData("crypto:md5('abc'), crypto:md5('')", "900150983cd24fb0d6963f7d28e17f72|")]
    [InlineData("crypto:sha1('abc')", "a9993e364706816aba3e25717850c26c9cd0d89d")]
    [InlineData("date:parse-date('3 Feb 2024', 'd MMM yyyy')", "2024-02-03")]
    [InlineData("date:parse-date('20240203 4:05 pm +0130', 'yyyyMMdd h:mm a Z')", "2024-02-03T16:05:00+01:30")]
    [InlineData("date:parse-date('Friday, March 99', 'EEEE, MMMM yy')", "1999-03")]
    [InlineData("date:parse-date('2024/060', 'yyyy/D'), date:parse-date('7h', \"H'h'\")", "2024-02-29|07:00:00")]
    [InlineData("date:parse-date('30.2.2024', 'd.M.y'), date:parse-date('2024x', 'y')", "|")]
    [InlineData("ms:string-compare('a', 'B'), ms:string-compare('a', 'A', 'en', 'i')", "-1|0")]
    [InlineData("ms:string-compare('a', 'A', 'en', 'u'), ms:string-compare('ä', 'z', 'sv-SE')", "1|1")]
    [InlineData("ms:utc('2024-05-06T12:00:00.12345+02:00'), ms:utc('x')", "2024-05-06T10:00:00.123|")]
    [InlineData("ms:utc('2024-05'), ms:utc('12:00:00Z')", "2024-05---T00:00:00.000|----------T12:00:00.000")]
    [InlineData("ms:number('2e2'), ms:local-name('p:a'), ms:local-name('a b')", "200|a|")]
    [InlineData("ms:namespace-uri('p:a'), ms:namespace-uri('ms:a')", "urn:p|")]
    [InlineData("count(xt:node-set($tree)/i), count(s6:node-set($tree)/i), count(xalan:nodeset($tree)/i)", "1|1|1")]
    [InlineData("s6:evaluate('count($tree/i)'), saxon:evaluate('$p1 + $p2', 1, 2)", "1|3")]
    [InlineData("saxon:line-number(a), saxon:column-number(a), a/s6:line-number(), saxon:line-number($tree)", "2|3|2|-1")]
    public void TheyGiveTheirResults(string expression, string expected) =>
        Assert.Equal(expected, Items(expression, "1.0"));

    [Fact]
    public void LaterCodeSeesTheLineNumberInOneNamespaceAndGetsErrorsFromEvaluate()
    {
        Assert.Equal(
            "true|false",
            Items("function-available('saxon:line-number'), function-available('s6:line-number')", "2.0"));
        Assert.Equal("XPST0008", Sheet.Error(() => Items("saxon:evaluate('$tree')", "2.0")));
    }

    [Theory]
    [InlineData("a/function-lookup(#fn:current, 0)() ! name()", "r")]
    [InlineData("function-lookup(xs:QName('fn:name'), 0)()", "r")]
    [InlineData("element-to-map(parse-xml('<a v=\"1.10\"/>')/*)?a?'@v'", "1.10")]
    [InlineData(
        "format-date(xs:date('2026-04-01'), '[MN]', 'tr', (), ()), format-integer(2000, 'Ww', 'tr')", "NİSAN|İki Bin")]
    [InlineData("format-dateTime(xs:dateTime('2026-07-01T12:00:00Z'), '[H]', (), (), 'Japan')", "21")]
    public void StandardFunctionsGiveWhatTheDraftSays(string expression, string expected) =>
        Assert.Equal(expected, Items(expression, "4.0"));

    private static string Items(string expression, string version) => Sheet.Run(
        $"""
        <xsl:template match="/r" xmlns:crypto="http://exslt.org/crypto" xmlns:date="http://exslt.org/dates-and-times"
            xmlns:ms="urn:schemas-microsoft-com:xslt" xmlns:xt="http://www.jclark.com/xt" xmlns:s6="http://icl.com/saxon"
            xmlns:saxon="http://saxon.sf.net/" xmlns:xalan="http://xml.apache.org/xalan"
            xmlns:fn="http://www.w3.org/2005/xpath-functions">
          <xsl:variable name="tree"><i/></xsl:variable>
          <xsl:value-of select="{SecurityElement.Escape(expression)}" separator="|"/>
        </xsl:template>
        """,
        "<r xmlns:p='urn:p'>\n  <a/></r>",
        version);
}
