using CsCheck;
using XPath.Core;
using Xslt.Runtime;

namespace Tests.Instructions.Flow;

public class NumberTests
{
    private const string Book = "<b><c><s/><n/><s><s/><n/></s></c><c><n/><s><n/></s></c></b>";

    [Theory]
    [InlineData("value='1, 2, 3' format='(a.I)'", "(a.II.III)")]
    [InlineData("value='1, 2, 3'", "1.2.3")]
    [InlineData("value='()' format='[1]'", "[]")]
    [InlineData("value='4' format='*'", "*4*")]
    [InlineData("value='4' format=''", "4")]
    [InlineData("value='2.5' format='001'", "003")]
    [InlineData("value='1, 1, 1' start-at='3 0'", "3.0.0")]
    [InlineData("value='1234567' grouping-separator=',' grouping-size='3'", "1,234,567")]
    [InlineData("value='1234567' grouping-size='3'", "1234567")]
    [InlineData("value='12345678901234567891'", "12345678901234567891")]
    [InlineData("value='22' format='Ww' ordinal='yes'", "Twenty-Second")]
    [InlineData("value='2000003' format='w' lang='de' ordinal='-er'", "zwei millionen dritter")]
    public void FormatsSuppliedNumbers(string attributes, string expected) =>
        Assert.Equal(expected, Sheet.Body($"<xsl:number {attributes}/>"));

    [Fact]
    public void ReadsAComputedFormatEachTime() => Assert.Equal(
        "cIII3",
        Sheet.Body("""<xsl:for-each select="'a', 'I', '1'"><xsl:number value="3" format="{.}"/></xsl:for-each>"""));

    [Theory]
    [InlineData("", "1|1|1|1")]
    [InlineData("count='s|n'", "2|2|1|1")]
    [InlineData("level='multiple' count='c|s'", "1|1.2|2|2.1")]
    [InlineData("level='multiple' count='*' from='c'", "1.2|1.3.2|2.1|2.2.1")]
    [InlineData("level='any'", "1|2|3|4")]
    [InlineData("level='any' from='c'", "1|2|1|2")]
    [InlineData("level='any' count='s' from='c'", "1|3||1")]
    public void NumbersNodesByTheirPlace(string attributes, string expected) => Assert.Equal(
        expected,
        Sheet.Body($"<xsl:for-each select='//n' separator='|'><xsl:number {attributes}/></xsl:for-each>", Book));

    [Fact]
    public void CountsAgainWhenAVariableInThePatternChanges() => Assert.Equal(
        "1122",
        Sheet.Body(
            """
            <xsl:for-each select="//i">
              <xsl:variable name="kind" select="@k"/>
              <xsl:number count="i[@k = $kind]"/>
            </xsl:for-each>
            """,
            "<l><i k='a'/><i k='b'/><i k='a'/><i k='b'/></l>"));

    [Theory]
    [InlineData("count='a'", "ancestor-or-self::a[1] ! (count(preceding-sibling::a) + 1)")]
    [InlineData("level='multiple' count='a'", "ancestor-or-self::a ! (count(preceding-sibling::a) + 1)")]
    [InlineData("level='any' count='a'", "count(preceding::a | ancestor-or-self::a)[. gt 0]")]
    [InlineData(
        "level='any' count='a' from='b'",
        "let $all := preceding::* | ancestor-or-self::*, $from := $all[self::b][last()] "
            + "return count($all[self::a][not(. &lt;&lt; $from)])[. gt 0]")]
    public void GivesTheSameNumbersInAnyOrderOfVisits(string attributes, string definition)
    {
        Stylesheet sheet = Sheet.Compile($"""
            <xsl:template match="/">
              <xsl:for-each select="//*">
                <xsl:sort select="@r"/>
                <xsl:variable name="number"><xsl:number {attributes}/></xsl:variable>
                <xsl:value-of select="$number = string-join({definition}, '.')"/>
              </xsl:for-each>
            </xsl:template>
            """);
        Gen<string> trees = Gen.Recursive<string>((depth, tree) => Gen.Select(
            Gen.OneOfConst("a", "a", "b", "c"),
            Gen.Int[0, 9],
            tree.Array[0, depth < 3 ? 4 : 0],
            (name, rank, children) => $"<{name} r='{rank}'>{string.Concat(children)}</{name}>"));
        Seeded.Check(trees, xml => Assert.Matches("^(true)+$", sheet.TransformToString(Source.FromString(xml))), 300);
    }

    [Theory]
    [InlineData("value='-1'", "XTDE0980")]
    [InlineData("value='\"x\"'", "XTDE0980")]
    [InlineData("value='1' count='a'", "XTSE0975")]
    [InlineData("", "XTTE0990")]
    [InlineData("select='1'", "XTTE1000")]
    [InlineData("value='1' start-at='x'", "XTSE0020")]
    [InlineData("value='1' start-at='{1.5}'", "XTDE0030")]
    [InlineData("value='1' lang='{42}'", "XTDE0030")]
    public void RefusesWhatCannotBeNumbered(string attributes, string code) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Body($"<xsl:number {attributes}/>")));

    [Fact]
    public void WritesNaNInVersion1() =>
        Assert.Equal("NaN", Sheet.Body("<xsl:number value='\"x\", 2'/>", version: "1.0"));
}
