namespace Tests.Declarations;

public class CallableTests
{
    [Fact]
    public void ADefaultHasTheFocusAndCollationOfTheCaller() => Assert.Equal("7 true 9", Run(
        """
        <xsl:variable name="two" select="2"/>
        <xsl:function name="f:dot">
          <xsl:param name="p" required="no" select="."/><xsl:sequence select="$p"/>
        </xsl:function>
        <xsl:function name="f:more">
          <xsl:param name="p" required="no" select=". + $two"/><xsl:sequence select="$p"/>
        </xsl:function>
        <xsl:function name="f:same">
          <xsl:param name="p" required="no" select="'a' = 'A'"/><xsl:sequence select="$p"/>
        </xsl:function>
        """,
        """
        <xsl:sequence select="7 ! (f:dot(), f:same(), f:more#0())"
            default-collation="http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive"/>
        """));

    [Fact]
    public void ADefaultThatCallsItsOwnFunctionEndsInAnError() => Assert.Equal("LimitExceeded", Sheet.Error(() => Run(
        """<xsl:function name="f:f"><xsl:param name="p" required="no" select="f:f()"/></xsl:function>""",
        """<xsl:sequence select="f:f()"/>""")));

    [Fact]
    public void ACachedFunctionIsEvaluatedOnceForEachArgument() => Assert.Equal("354224848179261915075", Run(
        """
        <xsl:function name="f:fib" cache="yes">
          <xsl:param name="n"/><xsl:sequence select="if ($n lt 2) then $n else f:fib($n - 1) + f:fib($n - 2)"/>
        </xsl:function>
        """,
        """<xsl:sequence select="f:fib(100)"/>"""));

    [Theory]
    [InlineData("new-each-time='no'", "1, 1", 1)]
    [InlineData("new-each-time='no'", "1, 1.0, 1e0, '1', 0e0, -0e0", 6)]
    [InlineData("new-each-time='no'", "xs:time('01:00:00Z'), xs:time('02:00:00+01:00')", 2)]
    [InlineData("new-each-time='yes' cache='yes'", "1, 1", 2)]
    public void OnlyIdenticalArgumentsShareANode(string attributes, string arguments, int nodes) => Assert.Equal(
        $"{nodes}",
        Run(
            $"""<xsl:function name="f:e" {attributes}><xsl:param name="p"/><e/></xsl:function>""",
            $"""<xsl:sequence select="count(({arguments}) ! f:e(.) | ())"/>"""));

    [Fact]
    public void AttributesOfAnInstructionAreReadByTheTypeOfTheParameter()
    {
        const string Template = """
            <xsl:template name="f:show" expand-text="yes">
              <xsl:param name="on" as="xs:boolean"/><xsl:param name="day" as="xs:date"/><xsl:param name="all"/>
              <xsl:text>{$on} {day-from-date($day)} {sum($all)}</xsl:text>
            </xsl:template>
            """;
        const string Call = """<f:show xsl:extension-element-prefixes="f" on="yes" day="2030-01-0{2}" all="1 to 3"/>""";
        Assert.Equal("true 2 6", Run(Template, Call));
        Assert.Equal("XTDE0030", Sheet.Error(() => Run(Template, Call.Replace("yes", "perhaps"))));
    }

    [Fact]
    public void ARecordTypeCanBeRecursiveAndHasAConstructor() => Assert.Equal("2 true", Run(
        """
        <xsl:item-type name="f:next" as="f:list"/>
        <xsl:record-type name="f:list">
          <xsl:field name="head" as="xs:double"/><xsl:field name="tail" as="f:next?" default="()"/>
        </xsl:record-type>
        """,
        """<xsl:sequence select="f:list(1, tail := f:list(2))?tail?head ! (., . instance of xs:double)"/>"""));

    [Theory]
    [InlineData("XTSE4030", "<xsl:item-type name='f:t' as='node()'/><xsl:record-type name='f:t'/>")]
    [InlineData("XTSE4030", "<xsl:item-type name='xs:t' as='node()'/>")]
    [InlineData("XTSE4035", "<xsl:item-type name='a' as='array(b)'/><xsl:item-type name='b' as='a'/>")]
    [InlineData("XTSE4050", "<xsl:record-type name='f:t'><xsl:field name='a'/><xsl:field name='a'/></xsl:record-type>")]
    [InlineData("XTSE0740", "<xsl:function name='plain' visibility='public'/>")]
    [InlineData("XTSE3087", "<xsl:global-context-item/><xsl:global-context-item/>")]
    [InlineData("XTSE0010", "<xsl:import-schema><a/></xsl:import-schema>")]
    [InlineData("XTDE0640", "<xsl:variable name='v' select='string(fn() { $v }())'/>")]
    public void ADeclarationHasItsErrors(string code, string declarations) => Assert.Equal(code, Sheet.Error(() =>
        Run(declarations, code.StartsWith("XTDE", StringComparison.Ordinal) ? "<xsl:sequence select='$v'/>" : "")));

    private static string Run(string declarations, string body) =>
        Sheet.Run($"""{declarations}<xsl:template name="xsl:initial-template">{body}</xsl:template>""");
}
