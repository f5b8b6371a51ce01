using System.Security;
using XPath.Core;
using Xslt.Compiler;

namespace Tests.Moving;

/// <summary>Code of version 1.0 gets the results of XSLT 1.0 by default, and those of the drafts when strict.</summary>
public class Version1Tests
{
    private const string Input =
        "<r n='0' inf='INF' plus='+5'><a>4</a><a/><b>2</b><b>3</b><!--7--><book><part/><part/></book></r>";

    [Theory]
    [InlineData("1250 * 1000", "1250000", "1.25E6")]
    [InlineData("123456789.5 * 1", "123456789.5", "1.234567895E8")]
    [InlineData("1000000 * 1000000 * 1000000 * 1000", "1000000000000000000000", "1.0E21")]
    [InlineData("-1 div 10000000", "-0.0000001", "-1.0E-7")]
    [InlineData("concat(1 div @n, -1 div @n, -@n, round(-0.2))", "Infinity-Infinity00", "INF-INF-0-0")]
    [InlineData("substring(20240131 + 1, 1, 4)", "2024", "2.02")]
    [InlineData("concat(string($big), ' ', string-length($big))", "10000000 8", "1.0E7 5")]
    [InlineData("normalize-space($big)", "10000000", "1.0E7")]
    [InlineData("key('k', 3 * $big)", "3", "3")]
    [InlineData("key('k', '20000000')", "2", "")]
    [InlineData("sum(a)", "NaN", "FORG0001")]
    [InlineData("sum(comment())", "7", "FORG0006")]
    [InlineData("concat(number(@inf), @inf + 1, floor(@plus), @inf > 1)", "NaNNaNNaNfalse", "INFINF5true")]
    [InlineData("concat($plus + 1, number('+5'), $plus > 1)", "NaNNaNfalse", "65true")]
    [InlineData("number('1e3')", "1000", "1000")]
    [InlineData("concat(3 > 2 > 1, 1 = 1 = 1, 0 = 1 < 0)", "falsetruetrue", "XPST0003")]
    [InlineData("10div 4", "2.5", "XPST0003")]
    [InlineData("-b | a", "-4", "XPTY0004")]
    [InlineData("count(processing-instruction('a b'))", "0", "XPTY0004")]
    [InlineData("concat(true() > 0.5, 2 > true(), b > true(), 2 = true())", "truetruefalsetrue", "falsefalsefalsetrue")]
    [InlineData("concat(format-number(0.125, '0.00'), format-number(-20.5, '0'))", "0.13-21", "0.12-20")]
    [InlineData("concat(format-number(0, '#,###.##'), ' ', format-number(0.5, '#.00'))", "0 .50", ".0 .50")]
    [InlineData("format-number(123456789, '##,##,###')", "123,456,789", "1234,56,789")]
    [InlineData("format-number(1234.5, '#,###,')", "1235", "FODF1310")]
    [InlineData("format-number(5, \"'#'0 o''clock '%'\")", "#5 o'clock %", "FODF1310")]
    [InlineData("concat(format-number(-5, '0.0;(#)'), format-number(0.25, '0%'))", "(5.0)25%", "(5)25%")]
    [InlineData("format-number(-1 div 0, '$0')", "-Infinity", "-$Infinity")]
    [InlineData("format-number(5, '0 0')", "FODF1310", "FODF1310")]
    public void Expressions(string expression, string usual, string strict) =>
        Instructions($"<xsl:value-of select='{SecurityElement.Escape(expression)}'/>", usual, strict);

    [Theory]
    [InlineData(
        "<o a='{$big}'><xsl:copy-of select='$big'/></o>", "<o a=\"10000000\">10000000</o>", "<o a=\"1.0E7\">1.0E7</o>")]
    [InlineData("<xsl:for-each select='b'><xsl:copy-of select='string()'/></xsl:for-each>", "23", "2 3")]
    [InlineData("<xsl:comment><xsl:copy-of select='1'/>x</xsl:comment>", "<!--1x-->", "<!--1 x-->")]
    [InlineData(
        "<xsl:for-each select='//part'><xsl:number level='multiple' count='*' from='book'/>;</xsl:for-each>",
        "1;2;",
        "5.1;5.2;")]
    [InlineData("<xsl:number value='3' level='any'/>", "3", "XTSE0975")]
    [InlineData("<xsl:number value='-$big'/>", "-10000000", "-1.0E7")]
    [InlineData("<xsl:for-each select='b'><xsl:sort select='. * 4'/><xsl:value-of select='.'/></xsl:for-each>", "32", "23")]
    [InlineData("<xsl:text>a</xsl:text> <!-- note --> b", "a b", "a  b")]
    [InlineData("<xsl:text>a<!-- note --> </xsl:text>b", "a b", "a b")]
    [InlineData("<o xsl:exclude-result-prefixes='#default'/>", "<o/>", "XTSE0809")]
    public void Instructions(string instructions, string usual, string strict) => Declarations(
        """
        <xsl:variable name="big" select="1000 * 10000"/>
        <xsl:param name="plus" select="string(r/@plus)"/>
        <xsl:key name="k" match="b" use=". * 10000000"/>
        """,
        instructions,
        usual,
        strict);

    [Theory]
    [InlineData("<xsl:template name='t' priority='1'/>", "a", "a", "XTSE0500")]
    [InlineData("<xsl:output method='xml'/><xsl:output method='text'/>", "<p>a</p>", "a", "XTSE1560")]
    [InlineData("<xsl:output method='html' indent='no'/>", "<p>&#146;</p>", "<p>&#x92;</p>", "SERE0014")]
    [InlineData(
        "<xsl:output method='html' indent='no'/>",
        "<xsl:processing-instruction name='php'>$a->b ?</xsl:processing-instruction>",
        "<?php $a->b ?>",
        "SERE0015")]
    [InlineData("<xsl:output method='html' indent='no'/>", "<p><br>a</br></p>", "<p><br>a</p>", "<p><br>a</p>")]
    [InlineData("<xsl:output method='xml' version='4.0'/>", "<p/>", "<p/>", "SESU0013")]
    [InlineData("<xsl:output standalone='yes'/>", "<p/><p/>", "<p/><p/>", "SEPM0009")]
    public void Declarations(string declarations, string instructions, string usual, string strict)
    {
        string sheet = Sheet.Wrap($"{declarations}<xsl:template match='/r'>{instructions}</xsl:template>", "1.0");
        Assert.Equal(usual, Outcome(sheet, new() { Tolerance = Tolerance.Default }));
        Assert.Equal(strict, Outcome(sheet, new() { Tolerance = Tolerance.Strict }));
    }

    [Theory]
    [InlineData("1.0", "1.0", false, "1000000")]
    [InlineData("1.1", "1.1", false, "1000000")]
    [InlineData("1.0", "2.0", false, "1.0E6")]
    [InlineData("2.0", "1.0", false, "1.0E6")]
    [InlineData("1.0", "1.0", true, "1.0E6")]
    public void OnlyCodeOfVersion1UnderAPrincipalModuleOfVersion1HasThem(
        string principal, string code, bool forcesVersion4, string expected)
    {
        string sheet = Sheet.Wrap(
            $"<xsl:template match='/' version='{code}'><xsl:value-of select='1e6'/></xsl:template>", principal);
        Assert.Equal(expected, Outcome(sheet, new() { ForceVersion4 = forcesVersion4 }));
    }

    [Fact]
    public void AnUnknownEncodingGivesUtf8AndAWarning()
    {
        var log = new ListLogger();
        string sheet = Sheet.Wrap("<xsl:output encoding='klingon'/><xsl:template match='/'>é</xsl:template>", "1.0");
        Assert.Equal("é", Outcome(sheet, new() { Logger = log }));
        Assert.Contains("\"klingon\" is not supported", Assert.Single(log.Lines));
    }

    [Theory]
    [InlineData("1.0", "aABb false")]
    [InlineData("3.0", "aABb true")]
    public void TheHostsCollationSortsInEveryVersionAndComparesFrom2On(string version, string expected)
    {
        string sheet = Sheet.Wrap(
            """
            <xsl:template match="/">
              <xsl:for-each select="'a', 'B', 'A', 'b'"><xsl:sort/><xsl:value-of select="."/></xsl:for-each>
              <xsl:value-of select="concat(' ', 'a' = 'A')"/>
            </xsl:template>
            """,
            version);
        const string Blind = "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive";
        Assert.Equal(expected, Outcome(sheet, new() { DefaultCollation = Blind }));
        Assert.Throws<ArgumentException>(() => Outcome(sheet, new() { DefaultCollation = "urn:none" }));
    }

    /// <summary>The result, or the code of the error.</summary>
    internal static string Outcome(string sheet, CompileOptions options) => Sheet.ResultOrError(
        () => XsltCompiler.Compile(Source.FromString(sheet), options).TransformToString(Source.FromString(Input)));
}
