using TestRunner;
using TestRunner.Catalogs;
using Tests.Resources;

namespace Tests.Runner;

public class XsltJudgingTests
{
    private const string Namespace = "http://www.w3.org/2012/10/xslt-test-catalog";
    private const string Unescaped = "<xsl:text disable-output-escaping='yes'>&amp;x;</xsl:text>";

    [Theory]
    [InlineData("<assert xmlns:p='urn:p'>/p:a</assert>", "<a xmlns='urn:p'/>", "<a/>")]
    [InlineData("<assert-xml>&lt;a>b&lt;/a></assert-xml>", "<a>b</a>", "<a>b </a>")]
    [InlineData("<assert-xml>&lt;a/></assert-xml>", "<xsl:text> </xsl:text><a/>", "x<a/>")]
    [InlineData(
        "<assert-xml xml-version='1.1'>&lt;a xmlns:n='n'>&lt;b xmlns:n=''/>&lt;/a></assert-xml>",
        "<xsl:element name='a' inherit-namespaces='no'><xsl:namespace name='n'>n</xsl:namespace><b/></xsl:element>",
        "<xsl:element name='a'><xsl:namespace name='n'>n</xsl:namespace><b/></xsl:element>")]
    [InlineData("<assert-string-value> a b</assert-string-value>", "a  b", "ab")]
    [InlineData("<assert-string-value normalize-space='false'>a b</assert-string-value>", "a b", "a  b")]
    [InlineData("<assert-serialization>&amp;x;</assert-serialization>", Unescaped, "&amp;x;")]
    [InlineData("<assert-serialization>&lt;a b='1'/></assert-serialization>", "<a b='1'/>", "<a b='2'/>")]
    [InlineData("<serialization-matches>^&amp;x;$</serialization-matches>", Unescaped, "&amp;x;")]
    [InlineData("<assert-serialization-error code='SESU0007'/>", "<xsl:result-document encoding='x'/>", "<a/>")]
    [InlineData("<error code='SESU0007'/>", "<xsl:result-document encoding='x'/>", "<a/>")]
    [InlineData("<error code='XTSE0010'/>", "<xsl:none/>", "<a/>")]
    [InlineData("<assert-message><assert>/a</assert></assert-message>", "<xsl:message><a/></xsl:message>", "<a/>")]
    [InlineData(
        "<assert-message><assert-string-value>b</assert-string-value></assert-message>",
        "<xsl:message>a</xsl:message><xsl:message>b</xsl:message>",
        "<xsl:message>a</xsl:message>")]
    [InlineData(
        "<assert-result-document uri='r.xml'><assert>/a</assert></assert-result-document>",
        "<xsl:result-document href='r.xml'><a/></xsl:result-document>",
        "<a/><xsl:result-document href='s.xml'><a/></xsl:result-document>")]
    [InlineData(
        "<assert-result-document uri='r'><assert-serialization>b</assert-serialization></assert-result-document>",
        "<xsl:result-document href='r' method='text'><a>b</a></xsl:result-document>",
        "<xsl:result-document href='r'><a>b</a></xsl:result-document>")]
    [InlineData("<assert-warning/>", "<xsl:apply-templates select='1' mode='warns'/>", "<xsl:message>a</xsl:message>")]
    public void AnAssertionTellsRightFromWrong(string assertion, string right, string wrong)
    {
        Assert.Equal(Verdict.Pass, Judge(right, assertion));
        Assert.Equal(Status.Fail, Judge(wrong, assertion).Status);
    }

    [Theory]
    [InlineData("<error code='XTMM9001'/>", "WrongError")]
    [InlineData("<assert-anything/>", "Fail")]
    [InlineData("<assert-message><assert-anything/></assert-message>", "Fail")]
    [InlineData(
        "<all-of><error code='XTMM9000'/><assert-message><assert>. = 'a'</assert></assert-message></all-of>", "Pass")]
    public void AnErrorPassesOnlyWhereItIsExpected(string assertion, string status) =>
        Assert.Equal(status, Judge("<xsl:message terminate='yes'>a</xsl:message>", assertion).Status.ToString());

    [Theory]
    [InlineData("<param name='p' select='1 + 1'/>", "", "$p", "2")]
    [InlineData(
        "",
        "<environment><source role='.' select='/a/b'><content>&lt;a>&lt;b/>&lt;/a></content></source></environment>",
        "name()",
        "'b'")]
    [InlineData(
        "",
        "<environment><source uri='urn:d'><content>&lt;a/></content></source></environment>",
        "doc('urn:d')/*/name()",
        "'a'")]
    [InlineData("", "<dependencies><spec value='XSLT30+'/></dependencies>", "0.1 = 0.1e0", "true()")]
    [InlineData("", "<dependencies><spec value='XSLT40+'/></dependencies>", "0.1 = 0.1e0", "false()")]
    public void TheCaseIsSetUp(string test, string before, string expression, string expected) => Assert.Equal(
        Verdict.Pass,
        Judge(
            $"<xsl:sequence select=\"{expression}\"/>",
            $"<assert-eq>{expected}</assert-eq>",
            $"{test}<output tree='no'/>",
            before));

    private static Verdict Judge(string body, string assertion, string test = "", string before = "")
    {
        using var folder = new ScratchFolder();
        string declarations = "<xsl:param name='p'/><xsl:mode name='warns' warning-on-no-match='yes'/>";
        folder.Write("case.xsl", Sheet.Wrap($"{declarations}<xsl:template name='main'>{body}</xsl:template>", "3.0"));
        folder.Write("set.xml", $"""
            <test-set xmlns="{Namespace}" name="set">
              <test-case name="case">
                {before}
                <test><stylesheet file="case.xsl"/><initial-template name="main"/>{test}</test>
                <result>{assertion}</result>
              </test-case>
            </test-set>
            """);
        var catalog = new Catalog(
            folder.Write(
                "catalog.xml", $"<catalog xmlns='{Namespace}'><test-set name='set' file='set.xml'/></catalog>"));
        Verdict verdict = catalog.CasesOf("set").Single().Run(catalog.Format);
        Assert.False(Directory.Exists(folder.PathOf("results")));
        return verdict;
    }
}
