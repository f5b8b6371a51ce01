using System.Text;
using XPath.Core;

namespace Tests.Reading;

/// <summary>The options that AngleSharp is given, and what is put right after it.</summary>
public class HtmlTests
{
    [Theory]
    [InlineData("<style>a</ScRiPt &amp;</StYlEs></STYLE >b", "style", "a</ScRiPt &amp;</StYlEs>")]
    [InlineData("😀\r\n<textarea a='>'>\r\n\n&lt;/b></B>\r\n</textarea>", "textarea", "\n</b></B>\n")]
    [InlineData("<title>\n</B></TITLE", "title", "\n</B></TITLE")]
    [InlineData("<table><xmp></B></xmp>", "xmp", "</B>")]
    [InlineData("<iframe></P></iframe>", "iframe", "</P>")]
    [InlineData("<script></B></script>", "script", "</B>")]
    [InlineData("<plaintext></B>", "plaintext", "</B>")]
    [InlineData("<svg><title>&lt;/B><a>c</a></title>", "title", "</B>c")]
    [InlineData("<meta charset=koi8-r><p>é", "p", "é")]
    [InlineData("<p>a\uFFFFb&#xFFFE;c", "p", "a\uFFFDb\uFFFDc")]
    public void TextIsKept(string html, string element, string expected) =>
        Assert.Equal(expected, Evaluate($"string(//*:{element})", Source.FromString(html, null, SourceFormat.Html)));

    [Theory]
    [InlineData("<p>a<template shadowRootMode=closed><b>c</b></template>", "//*:p/*[@shadowrootmode = 'closed']/*:b")]
    [InlineData("<template><tr><td>a</template>", "//*:template/*:tr/*:td")]
    [InlineData("<body><noscript><p>a</p></noscript>", "//*:noscript/*:p")]
    [InlineData("<svg viewbox=1 xml:lang=de xml:lang[>", "//Q{http://www.w3.org/2000/svg}svg[@viewBox][@xml:lang]")]
    public void MarkupIsKept(string html, string path) =>
        Assert.Equal("1", Evaluate($"count({path})", Source.FromString(html, null, SourceFormat.Html)));

    [Theory]
    [InlineData("iso-8859-9", "\u0080", "€")]
    [InlineData("euc-kr", "\u0081A", "갂")]
    [InlineData("gb2312", "\u00A2\u00E3", "€")]
    [InlineData("shift_jis", "a\u0081", "a\uFFFD")]
    [InlineData("utf-32", "\u00C3\u00A9", "é")]
    public void ANameMeansWhatItDoesOnTheWeb(string name, string latin1, string expected)
    {
        byte[] bytes = Encoding.Latin1.GetBytes($"<meta charset={name}><p>{latin1}");
        Assert.Equal(expected, Evaluate("string()", Source.FromBytes(bytes, null, SourceFormat.Html)));
    }

    private static string Evaluate(string expression, Source source) =>
        string.Concat(XPathQuery.Compile(expression).Evaluate(source));
}
