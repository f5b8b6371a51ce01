using Tests.Reading;
using XPath.Core;
using XPath.Core.Serialization;
using static Tests.Serialization.Serializing;

namespace Tests.Serialization;

public class MethodTests
{
    private const string Xhtml = "xmlns=\"http://www.w3.org/1999/xhtml\"";

    [Theory]
    [InlineData("<a b='&#9;\"&lt;'>&#13;&gt;&#x85;</a>", "", "<a b=\"&#x9;&quot;&lt;\">&#xD;&gt;&#x85;</a>")]
    [InlineData("<a xmlns='u'><b xmlns=''/></a>", "", "<a xmlns=\"u\"><b xmlns=\"\"/></a>")]
    [InlineData("<a>é😀</a>", "encoding=us-ascii", "<a>&#xE9;&#x1F600;</a>")]
    [InlineData(
        "<a>]]&gt;é</a>", "encoding=us-ascii cdata-section-elements=a", "<a><![CDATA[]]]]><![CDATA[>]]>&#xE9;</a>")]
    [InlineData("<a>e&#x301;</a>", "normalization-form=NFC", "<a>é</a>")]
    [InlineData("<a/>", "doctype-system=s doctype-public=p", "<!DOCTYPE a PUBLIC \"p\" \"s\">\n<a/>")]
    [InlineData(
        "<a/>",
        "omit-xml-declaration=no standalone=yes",
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?><a/>")]
    [InlineData(
        "<?xml version='1.1'?><a xmlns:p='u'><b xmlns:p=''/></a>",
        "version=1.1 undeclare-prefixes=yes",
        "<a xmlns:p=\"u\"><b xmlns:p=\"\"/></a>")]
    [InlineData(
        "<?t?><a z='>' xmlns:p='urn:p' p:b='' c='' xmlns='urn:d'><b/></a><!--c-->",
        "canonical=yes indent=yes",
        "<?t?>\n<a xmlns=\"urn:d\" xmlns:p=\"urn:p\" c=\"\" z=\">\" p:b=\"\"><b></b></a>\n<!--c-->")]
    [InlineData("<a>x<!--c--><b>&lt;\n</b></a>", "method=text line-ending=\\r\\n", "x<\r\n")]
    public void Xml(string xml, string settings, string expected) => Assert.Equal(expected, Write(xml, settings));

    [Theory]
    [InlineData(
        "<a> <!--c--><b> </b><c><d/></c></a>", "", "<a>\n  <!--c-->\n  <b> </b>\n  <c>\n    <d/>\n  </c>\n</a>")]
    [InlineData(
        "<a><p>x<b><i/></b> </p><q><!--c-->y</q></a>", "", "<a>\n  <p>x<b><i/></b> </p>\n  <q><!--c-->y</q>\n</a>")]
    [InlineData("<a xml:space='preserve'><b/></a>", "", "<a xml:space=\"preserve\"><b/></a>")]
    [InlineData("<a><b><c/></b></a>", "suppress-indentation=b indent-unit=\\t", "<a>\n\t<b><c/></b>\n</a>")]
    [InlineData("<a b='' c=''/>", "indent-attributes=yes", "<a b=\"\"\n    c=\"\"/>")]
    [InlineData(
        "<div><p><b>x</b> <i/></p><pre><p/></pre></div>",
        "method=html",
        "<div>\n  <p><b>x</b> <i></i></p>\n  <pre><p></p></pre>\n</div>")]
    public void Indentation(string xml, string settings, string expected) =>
        Assert.Equal(expected, Write(xml, $"indent=yes {settings}"));

    [Theory]
    [InlineData("<HTML><BR/><p/></HTML>", "", "<!DOCTYPE html><HTML><BR><p></p></HTML>")]
    [InlineData(
        "<head><meta charset='x'/><meta name='y'/></head>",
        "method=html",
        "<head><meta charset=\"UTF-8\"><meta name=\"y\"></head>")]
    [InlineData(
        "<head/>",
        "method=html version=4.01",
        "<head><meta http-equiv=\"Content-Type\" content=\"text/html; charset=UTF-8\"></head>")]
    [InlineData("<script>a&lt;b&amp;c</script>", "method=html", "<script>a<b&c</script>")]
    [InlineData(
        "<a href='é &amp;' id='é&lt;&amp;{'>&#160;</a>",
        "method=html",
        "<a href=\"%C3%A9 &amp;\" id=\"é<&{\">&nbsp;</a>")]
    [InlineData("<input checked='CHECKED' id='id'/>", "method=html", "<input checked id=\"id\">")]
    [InlineData("<p><?t a---b?></p>", "method=html", "<p><!--?t a- - -b?--></p>")]
    [InlineData("<p><?t a?><x:y xmlns:x='u'/></p>", "method=html version=4.0", "<p><?t a><x:y xmlns:x=\"u\"/></p>")]
    [InlineData(
        "<h:html xmlns:h='http://www.w3.org/1999/xhtml'><h:br/></h:html>",
        "",
        $"<!DOCTYPE html><html {Xhtml}><br/></html>")]
    [InlineData($"<p {Xhtml}><br/><b/></p>", "method=xhtml html-version=4", $"<p {Xhtml}><br /><b></b></p>")]
    public void Html(string xml, string settings, string expected) => Assert.Equal(expected, Write(xml, settings));

    [Fact]
    public void XsltIndentsHtmlAndKeepsHtml4BeforeVersion4()
    {
        var html = Documents.Read("<html><body/></html>");

        Assert.Equal(
            "<!DOCTYPE html>\n<html>\n  <body></body>\n</html>\n",
            Serializer.ToString(html, Given("").WithXsltDefaults(true)));
        Assert.Equal(
            "<html>\n  <body></body>\n</html>\n", Serializer.ToString(html, Given("").WithXsltDefaults(false)));
    }

    [Theory]
    [InlineData("1, [2, 'a'], text { 'b' }, 3", "method=xml", "1 2 ab3")]
    [InlineData("1, comment { 'c' }", "method=xml item-separator=|", "1|<!--c-->")]
    [InlineData(
        "{ 'a/': [1.50, 1e21, 1e-7, 1e20, -0e0, ()] }",
        "method=json",
        "{\"a\\/\":[1.5,1e+21,1e-7,100000000000000000000,-0,null]}")]
    [InlineData(
        "[number('NaN'), 1 div 0e0, #fn:null, parse-xml('<a/>')]",
        "method=json escape-solidus=no",
        "[null,1e9999,null,\"<a/>\"]")]
    [InlineData("{ 'b': 1.0, 'a': char(31) }", "method=json canonical=yes indent=yes", "{\"a\":\"\\u001f\",\"b\":1}")]
    [InlineData("{ 'a': [1], 'b': {} }", "method=json indent=yes", "{\n  \"a\": [\n    1\n  ],\n  \"b\": {}\n}")]
    [InlineData("[1], 'é😀'", "method=json json-lines=yes encoding=us-ascii", "[1]\n\"\\u00E9\\uD83D\\uDE00\"")]
    [InlineData(
        "{ 'columns': ('a', 'b'), 'rows': ['x,y', '\"'] }", "method=csv csv-header=yes", "a,b\n\"x,y\",\"\"\"\"\n")]
    [InlineData(
        "{ 1: ('\"', true()) }, [xs:date('2020-01-02'), #a], count#1, attribute #a { 1 }",
        "method=adaptive",
        "{1:(\"\"\"\",true())}\n[xs:date(\"2020-01-02\"),#a]\nfn:count#1\na=\"1\"")]
    public void Values(string query, string settings, string expected) =>
        Assert.Equal(expected, Serializer.ToString(Query.Value(query), Given(settings)));

    [Fact]
    public void MappedCharactersAreNotEscaped() => Assert.Equal(
        "<a b=\"<%\"><%&lt;</a>",
        Serializer.ToString(
            Documents.Read("<a b='😀'>😀&lt;</a>"),
            Given("").WithCharacterMap(new Dictionary<int, string> { [0x1F600] = "<%" })));

    [Theory]
    [InlineData("encoding=UTF-16", "FEFF00E9")]
    [InlineData("encoding=UTF-16LE", "E900")]
    [InlineData("byte-order-mark=yes", "EFBBBFC3A9")]
    [InlineData("encoding=ISO-8859-1 byte-order-mark=yes", "E9")]
    public void ByteOrderMarks(string settings, string hex) =>
        Assert.Equal(hex, Convert.ToHexString(Bytes("é", Given($"method=text {settings}"))));

    [Theory]
    [InlineData("attribute #a { 1 }", "", "SENR0001")]
    [InlineData("char(1)", "", "SERE0006")]
    [InlineData("comment { 'é' }", "encoding=us-ascii", "SERE0008")]
    [InlineData("'ā'", "method=text encoding=windows-1252", "SERE0008")]
    [InlineData("char(128)", "method=html version=4.0", "SERE0014")]
    [InlineData("'x'", "doctype-system=s", "SEPM0004")]
    [InlineData("()", "standalone=yes", "SEPM0009")]
    [InlineData("()", "undeclare-prefixes=yes", "SEPM0010")]
    [InlineData("()", "indent=maybe", "SEPM0016")]
    [InlineData("()", "encoding=klingon", "SESU0007")]
    [InlineData("()", "normalization-form=NFX", "SESU0011")]
    [InlineData("()", "version=2.0", "SESU0013")]
    [InlineData("count#1", "method=json", "SERE0021")]
    [InlineData("{ 1: 0, '1': 0 }", "method=json", "SERE0022")]
    [InlineData("[(1, 2)]", "method=json", "SERE0023")]
    [InlineData("'x'", "canonical=yes", "SERE0024")]
    [InlineData("[[]]", "method=csv", "SERE0025")]
    public void Errors(string query, string settings, string code) =>
        Assert.Equal(
            code, Assert.Throws<ProcessingException>(() => Bytes(Query.Value(query), Given(settings))).Code.Name);

    private static string Write(string xml, string settings) =>
        Serializer.ToString(Documents.Read(xml), Given(settings));
}
