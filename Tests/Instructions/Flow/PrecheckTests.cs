using System.Runtime.ExceptionServices;
using Tests.Evaluation;
using XPath.Core;
using XPath.Core.Rewriting;

namespace Tests.Instructions.Flow;

public class PrecheckTests
{
    private const string Rows = """<r><x a="1" b="2"/><x a="p" b="0"/><x a="0" b="q"/><x a="p" b="q"/><x b="3"/></r>""";

    private const string Handler = """
        <xsl:catch errors="err:FORG0001 err:FOAR0001 f:*" expand-text="yes"
            >({$err:code} {$err:description} {$err:column-number} {$err:value} {$err:stack-trace})</xsl:catch>
        """;

    private const string Noisy = """
        <xsl:function name="f:noisy"><xsl:param name="v"/><xsl:message select="string($v)"/><xsl:sequence select="$v"/>
        </xsl:function>
        """;

    private static readonly string[] Leaves =
        ["@a", "@b", "0", "2", "xs:integer(@a)", "xs:decimal(@b)", "error(xs:QName('f:e'), 'no', 7)", "f:noisy(@a)"];

    private static readonly string[] Operators =
    [
        "xs:integer(#)", "(# + #)", "(# idiv #)", "(# div #)", "(# mod #)", "(# and #)", "(# or #)", "(# gt #)",
        "(# = #)", "(# || #)", "(if (#) then # else #)", "(#, #)", "(#, #)[1]", "abs(#)", "(-#)", "(# otherwise #)",
        "exists(#)",
    ];

    private static readonly string[] Instructions =
    [
        """<xsl:value-of select="#"/>""", """<xsl:sequence select="#"/>""", """<e i="{#}" j="-{#}">%</e>""", "<e>%%</e>",
        """<xsl:if test="#">%</xsl:if>""", "<xsl:message>m</xsl:message>", "text", "%%",
        """<xsl:choose><xsl:when test="#">%</xsl:when><xsl:when test="#">%</xsl:when></xsl:choose>""",
    ];

    [Fact]
    public void RandomCodeGivesTheSameResultsAndErrors()
    {
        var random = new Random(1);
        int compared = 0;
        for (int i = 0; i < 500; i++)
        {
            string pattern = Fill(random, "x[#]", 2), content = Fill(random, "%", 3);
            string sheet = $"""
                {Noisy}<xsl:template match="{pattern}">matched</xsl:template>
                <xsl:template match="r"><xsl:apply-templates/><xsl:for-each select="x"><o><xsl:try>
                <xsl:try>{content}{Handler}</xsl:try><xsl:catch select="'outer', $err:code"/>
                </xsl:try></o></xsl:for-each></xsl:template>
                """;
            try
            {
                Observed plain = Observed.Of(sheet, Rows, Rewrites.None);
                Assert.True(plain == Observed.Of(sheet, Rows, Rewrites.Prechecks), sheet);
                compared++;
            }
            catch (CompilationException)
            {
                // Some of the random code has a type error.
            }
        }
        Assert.InRange(compared, 200, 500);
    }

    [Theory]
    [InlineData("""<e n="{@b}"><f>{xs:decimal(@b)}</f><g>{xs:integer(@a)}</g></e>""", 3)]
    [InlineData("""<xsl:if test="@a = 'p'"><xsl:sequence select="error()"/></xsl:if>fine""", 2)]
    [InlineData("""{format-date(xs:date(@a), '[Y]')}""", 4)]
    [InlineData("""{if (@a = 'p') then error(QName('urn:f', 'e'), 'no') else 1}""", 2)]
    [InlineData("""{6 idiv xs:integer(@b)}""", 3)]
    public void ACommonFailureIsNotThrown(string content, int failures)
    {
        string result = WithoutThrows($"""
            <xsl:template match="x" expand-text="yes"><xsl:try>{content}<xsl:catch>!</xsl:catch></xsl:try></xsl:template>
            """);
        Assert.Equal(failures, result.Count(c => c == '!'));
    }

    [Fact]
    public void AFailureInAPatternIsNotThrown() => Assert.Equal(
        "y", WithoutThrows("""<xsl:template match="r/x[xs:integer(@a) gt 0]">y</xsl:template>"""));

    [Fact]
    public void AnErrorStillEndsTheWholeMatch() => Assert.Equal(
        "yy",
        Observed.EitherWay("""<xsl:template match="x except x[xs:integer(@a) gt 0]">y</xsl:template>""", Rows).Result);

    private static string WithoutThrows(string declarations)
    {
        (int thread, int throws) = (Environment.CurrentManagedThreadId, 0);
        AppDomain.CurrentDomain.FirstChanceException += Count;
        string result = Sheet.Run(declarations, Rows);
        AppDomain.CurrentDomain.FirstChanceException -= Count;
        Assert.Equal(0, throws);
        return result;

        void Count(object sender, FirstChanceExceptionEventArgs e) =>
            throws += Environment.CurrentManagedThreadId == thread ? 1 : 0;
    }

    /// <summary>Puts a random expression for each # and a random instruction for each %.</summary>
    private static string Fill(Random random, string form, int depth) => string.Concat(form.Select(c => c switch
    {
        '#' when depth <= 0 || random.Next(3) == 0 => Leaves[random.Next(Leaves.Length)],
        '#' => Fill(random, Operators[random.Next(Operators.Length)], depth - 1),
        '%' => Fill(random, Instructions[random.Next(depth <= 0 ? 2 : Instructions.Length)], depth - 1),
        _ => $"{c}",
    }));
}
