using CsCheck;
using Xslt.Runtime;

namespace Tests.Streaming;

/// <summary>A streamed run gives what a run in memory does, wherever the input and the windows are cut.</summary>
public class SameResultTests
{
    private const string Accumulators = """
        <xsl:accumulator name="n" initial-value="0" streamable="$S">
          <xsl:accumulator-rule match="a" select="$value + 1"/>
          <xsl:accumulator-rule match="b|text()" phase="end" select="$value * 2 mod 1009"/>
        </xsl:accumulator>
        <xsl:accumulator name="c" initial-value="()" streamable="$S">
          <xsl:accumulator-rule match="c" phase="end" capture="yes" select="serialize(.), count(ancestor::*)"/>
        </xsl:accumulator>
        """;

    private static readonly Gen<string> Leaves =
        Gen.OneOfConst("1", "é😀", " ", "\n  ", "&amp;", "<![CDATA[<]]>", "<!--x-->", "<?p d?>", "<b/>", "<a k='3'/>");

    private static readonly Gen<string> Attributes = Gen.OneOfConst(
        "", "", " k='1'", " k='2' j='x'", " xml:space='preserve'", " xmlns:p='urn:p' p:q='r'", " xml:base='http://x/y/'");

    private static readonly Gen<string> Content = Gen.Recursive<string>((depth, content) =>
        (depth > 3 ? Leaves : Gen.OneOf(Leaves, Gen.Select(Gen.OneOfConst("a", "b", "c"), Attributes, content, Element)))
            .Array[0, 5].Select(parts => string.Concat(parts)));

    public static TheoryData<string> Expressions =>
    [
        "count(.//a)", "string(.)", "a", ".//text()", ".//a", ".//a/b", ".//@k", ".//(a | b)/@*", "a[2]", "(.//b)[3]",
        "a[position() gt 1]/b", "*[position() le 2]", "*[(1, 3)]/name()", "tail(*)/@k", "subsequence(*, 2, 2)/*",
        "head(.//c)", "outermost(.//a)", "outermost(.//a)/b", "remove(*, 1)", ".//a[@k = 1] ! string-length()",
        "(a[1] | b[1]) ! name()", "(* except b)/@k", ".//b/ancestor::*/name()", "count(.//b/..)", "sum(.//@k)",
        "count(distinct-values(.//b/../generate-id()))", "*/copy-of()/*[last()]", ".//c/snapshot()/ancestor::*/@k",
        "*/has-children()", ".//*/base-uri()", ".//* ! in-scope-prefixes(.)", "some $x in .//* satisfies $x/@k = 2",
        "serialize({ 'a': count(a), 'b': string-join(.//b, '-'), "
        + "'c': { 'd': count(.//c), 'e': string(.) } }, { 'method': 'json' })",
    ];

    public static TheoryData<string> Instructions =>
    [
        """<xsl:copy-of select="."/>""",
        """<xsl:copy-of select="*" copy-namespaces="no"/>""",
        """<xsl:copy-of select=".//b"/>""",
        """<xsl:sequence select="a"/>""",
        """<xsl:for-each select="*" separator=";"><i n="{position()}"><xsl:copy-of select="b"/></i></xsl:for-each>""",
        """<xsl:for-each select="*/copy-of()"><i n="{position()} of {last()}"/></xsl:for-each>""",
        """
        <xsl:iterate select="*">
          <xsl:param name="sum" select="0"/>
          <xsl:on-completion select="$sum"/>
          <xsl:if test="$sum gt 2" then="'many'"/>
          <xsl:choose>
            <xsl:when test="self::c"><xsl:break select="count(*)"/></xsl:when>
            <xsl:otherwise>
              <xsl:next-iteration><xsl:with-param name="sum" select="$sum + count(.//a)"/></xsl:next-iteration>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:iterate>
        """,
        """
        <xsl:fork>
          <xsl:sequence><xsl:copy-of select="a"/></xsl:sequence>
          <xsl:sequence><between/></xsl:sequence>
          <xsl:sequence><xsl:value-of select=".//b" disable-output-escaping="yes"/></xsl:sequence>
          <xsl:sequence>
            <xsl:for-each select="*">
              <xsl:fork><xsl:sequence select="count(a)"/><xsl:sequence select="exists(b)"/></xsl:fork>
            </xsl:for-each>
          </xsl:sequence>
        </xsl:fork>
        """,
        Grouping("""group-adjacent="(position() - 1) idiv 3" """),
        Grouping("""group-adjacent="name()" """),
        Grouping("""group-starting-with="a" """),
        Grouping("""group-ending-with="b" """),
        $"<xsl:fork>{Grouping("""group-by="name()" """)}</xsl:fork>",
    ];

    public static TheoryData<string> Stylesheets =>
    [
        """<xsl:mode streamable="$S" on-no-match="deep-copy"/>""",
        """<xsl:mode streamable="$S" on-no-match="shallow-copy"/><xsl:strip-space elements="*"/>""",
        """
        <xsl:mode streamable="$S" on-no-match="shallow-copy"/>
        <xsl:template match="a//b[@k]"><k n="{position()}"><xsl:next-match/></k></xsl:template>
        <xsl:template match="c"><xsl:apply-templates separator=","/></xsl:template>
        <xsl:template match="b/a"><xsl:value-of select="f:size(.)"/></xsl:template>
        <xsl:function name="f:size" streamability="absorbing">
          <xsl:param name="e" as="element()"/>
          <xsl:sequence select="1 + sum($e/* ! f:size(.))"/>
        </xsl:function>
        """,
        Accumulators + """
        <xsl:mode streamable="$S" on-no-match="shallow-copy" use-accumulators="#all"/>
        <xsl:template match="a|r">
          <a n="{accumulator-before('n')}" c="{accumulator-before('c')}" up="{../accumulator-before('n')}">
            <xsl:apply-templates select="*[position() lt 3]"/>
            <xsl:value-of select="accumulator-after('n'), accumulator-after('c')"/>
          </a>
        </xsl:template>
        <xsl:template match="b"><xsl:value-of select="copy-of()//a/accumulator-after('n')"/></xsl:template>
        """,
    ];

    [Theory]
    [MemberData(nameof(Expressions))]
    public void ForAnExpression(string expression) =>
        ForAStylesheet(Streamed.Rule($"""<xsl:value-of select="{expression}" separator="|"/>"""));

    [Fact]
    public void ForAnOpenNodeThatIsInTwoGroups() => ForInstructions(
        """
        <xsl:fork>
          <xsl:for-each-group select="." group-by="1, 2"><g><xsl:copy-of select="current-group()"/></g></xsl:for-each-group>
        </xsl:fork>
        """);

    [Theory]
    [MemberData(nameof(Instructions))]
    public void ForInstructions(string instructions) => ForAStylesheet(Streamed.Rule(instructions));

    [Theory]
    [MemberData(nameof(Stylesheets))]
    public void ForAStylesheet(string declarations)
    {
        (Stylesheet streamed, Stylesheet inMemory) =
            (Streamed.Compile(declarations), Streamed.Compile(declarations, false));
        Seeded.Check(Gen.Select(Content, Gen.Int[1, 30], Gen.Int[1, 40]), count: 60, property: sample =>
        {
            (string content, int window, int chunk) = sample;
            string xml = $"<r>{content}<a>{content}</a></r>";
            Assert.Equal(
                Streamed.Run(inMemory, new Streamed.Pieces([xml])),
                Streamed.Run(streamed, new Streamed.Pieces([xml], chunk), window));
        });
    }

    private static string Element(string name, string attributes, string content) =>
        $"<{name}{attributes}>{content}</{name}>";

    private static string Grouping(string method) => $$"""
        <xsl:for-each-group select="node()" {{method}}>
          <g n="{position()}"><xsl:copy-of select="current-group()"/></g>
        </xsl:for-each-group>
        """;
}
