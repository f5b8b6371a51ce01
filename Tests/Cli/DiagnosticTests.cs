using Xslt.Cli;
using Xslt.Cli.Shell;

namespace Tests.Cli;

public class DiagnosticTests : ToolFolder
{
    [Fact]
    public Task MisspelledNamesGetASuggestion() => Verify(Run("check", Stylesheet("""
        <xsl:param name="title"/>
        <xsl:function name="f:total"><xsl:sequence select="uper-case('a')"/></xsl:function>
        <xsl:template name="header" match="a" mode="contents">
          <xsl:param name="depth"/>
          <xsl:value-of select="$titel"/>
          <xsl:value-of select="$dept"/>
          <xsl:value-of select="f:totl()"/>
          <xsl:value-of select="total()"/>
          <xsl:call-template name="heder"/>
          <xsl:apply-templates mode="content"/>
          <xsl:value-of selct="."/>
        </xsl:template>
        """)).Error);

    [Fact]
    public Task TheTrapsOfJsonAreWarnedOf() => Verify(RunOn(
        """{ "email": "a@x" }""",
        Stylesheet("""
            <xsl:mode on-no-match="shallow-copy"/>
            <xsl:template match="/"/>
            <xsl:template match="email"/>
            <xsl:template match="~record(email)"/>
            <xsl:template match="jnode('email', .*)"/>
            """),
        "-",
        "--input-format",
        "json").Error);

    [Fact]
    public Task EarlierDraftsLeadToTheFormsOfToday() => Verify(Run("check", Stylesheet("""
        <xsl:template match="record(email, *)"/>
        <xsl:template name="a"><xsl:record id="1"/></xsl:template>
        <xsl:template name="b"><xsl:sequence select="intersperse(., ',')"/></xsl:template>
        <xsl:template name="c"><xsl:sequence select="bin:hex('')"/></xsl:template>
        """)).Error);

    [Fact]
    public Task TheClassicTrapsAreWarnedOf() => Verify(RunOn(
        """<html xmlns="http://www.w3.org/1999/xhtml"><title/><p/></html>""",
        Stylesheet("""
            <xsl:param name="lang"/>
            <xsl:template match="html"><xsl:value-of select="title, absent"/></xsl:template>
            """),
        "-",
        "-p",
        "lnag=de").Error);

    [Theory]
    [InlineData("<html xmlns='urn:h'><p/></html>", "//Q{urn:h}html/p")]
    [InlineData("<html xmlns='urn:h'><p xmlns=''/></html>", "//p")]
    [InlineData("<html xmlns='urn:h'><p/></html>", "//*:p")]
    public void CodeThatKnowsTheNamespaceIsNotWarned(string input, string expression) =>
        Assert.Equal("", RunOn(input, "xpath", expression, "-").Error);

    [Fact]
    public Task AFailureInABatchShowsItsCallsAndItsInput() => Verify(Run(
        Stylesheet("""
            <xsl:template match="/"><xsl:message>started</xsl:message><xsl:value-of select="f:down(3)"/></xsl:template>
            <xsl:function name="f:down">
              <xsl:param name="n"/>
              <xsl:if test="$n = 0"><xsl:message terminate="yes">too deep</xsl:message></xsl:if>
              <xsl:sequence select="1 + f:down($n - 1)"/>
            </xsl:function>
            """),
        Path.GetDirectoryName(Write("in/a.xml", "<a/>"))).Error.Split("0 of 1")[0]);

    [Fact]
    public Task AnExplanationShowsRulesAndPlans() => Verify(Run("check", "--explain", Stylesheet("""
        <xsl:template match="b[@n]"><xsl:sequence select="//c[@k = 1 + 1]"/></xsl:template>
        <xsl:template match="b | text()"/>
        """)).Error);

    [Fact]
    public void ATerminatingMessageThatIsCaughtIsStillShown() => Assert.Equal((0, "", "stop\n"), Run(Stylesheet("""
        <xsl:template name="xsl:initial-template">
          <xsl:try><xsl:message terminate="yes">stop</xsl:message><xsl:catch/></xsl:try>
        </xsl:template>
        """)));

    [Fact]
    public void ATerminalGetsColourAndAProgressBar()
    {
        var error = new StringWriter();
        Write("in/a.xml", "<a/>");
        Write("in/b.xml", "<b>");
        var terminal = new Terminal(Stream.Null, Stream.Null, error) { CanRedraw = true, UsesColor = true };
        Tool.Run([Stylesheet(CopyAll), Path.Join(Root, "in"), "-o", Path.Join(Root, "out"), "-j", "1"], terminal);
        Assert.Contains("[###############               ] 50% of 2\r\e[K\e[1m", error.ToString());
        Assert.Contains("\e[1;31merror NotWellFormed:\e[0m", error.ToString());
    }
}
