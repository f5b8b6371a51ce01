namespace Tests.Cli;

/// <summary>What <c>xslt40 check</c> finds in valid code.</summary>
public class CheckTests : ToolFolder
{
    [Fact]
    public Task CodeWithNoEffectIsFound() => Verify(Run("check", Stylesheet("""
        <xsl:variable name="global" select="1"/>
        <xsl:function name="f:loop"><xsl:sequence select="f:loop()"/></xsl:function>
        <xsl:template name="old"><xsl:call-template name="old"/></xsl:template>
        <xsl:template match="/">
          <xsl:variable name="global" select="1"/>
          <xsl:variable name="twice" select="$global"/>
          <xsl:variable name="twice" select="2"/>
          <xsl:apply-templates mode="contents">
            <xsl:with-param name="dept" select="$twice"/>
            <xsl:with-param name="lang" select="1"/>
            <xsl:with-param name="none" select="1" tunnel="yes"/>
          </xsl:apply-templates>
        </xsl:template>
        <xsl:template match="a" mode="contents">
          <xsl:param name="depth"/><xsl:param name="lang" tunnel="yes"/>
        </xsl:template>
        <xsl:template match="b" mode="content"/>
        <xsl:template match="c[@x]"/>
        <xsl:template match="c[@x]"/>
        <xsl:template match="d/e"/>
        <xsl:template match="e" priority="1"/>
        <xsl:template match="f">
          <xsl:variable name="sum">0</xsl:variable>
          <xsl:if test="$sum"><xsl:variable name="sum" select="$sum + 1"/><xsl:apply-templates mode="row"/></xsl:if>
        </xsl:template>
        """)).Error);

    [Theory]
    [InlineData("<xsl:variable name='v'/><xsl:template match='a' use-when='false()'>{$v}</xsl:template>")]
    [InlineData("<xsl:variable name='v' static='yes' select='1'/><xsl:template match='a' _priority='{$v}'/>")]
    [InlineData("<xsl:variable name='f:v'/><xsl:template match='a[$Q{urn:f}v]'/>")]
    [InlineData("<xsl:variable name='v'/><xsl:template match='a[document(\"\")/*/*[@name = \"v\"]]'/>")]
    [InlineData("<xsl:variable name='v' visibility='public'/><xsl:param name='p'/><xsl:variable name='_w'/>")]
    [InlineData("<xsl:template match='a'><xsl:variable name='v'><xsl:message/></xsl:variable></xsl:template>")]
    [InlineData("<xsl:template match='a'><xsl:variable name='v'/><xsl:variable name='v' use-when='false()'/>"
        + "<b c='{1 -$v}'/></xsl:template>")]
    [InlineData("<xsl:function name='f:g'/><xsl:template match='a[f:g#0()]'/>")]
    [InlineData("<xsl:function name='f:g'/><xsl:template match='a[function-lookup(node-name(), 0)()]'/>")]
    [InlineData("<xsl:template name='f:t'/>"
        + "<xsl:template match='a' extension-element-prefixes='f'><f:t/></xsl:template>")]
    [InlineData("<xsl:template name='main'/><xsl:template name='t' visibility='public'/>"
        + "<xsl:template name='u' match='u'/>")]
    [InlineData("<xsl:template match='a' mode='#default m'/><xsl:template match='b' mode='#all'/>")]
    [InlineData("<xsl:template match='a'/><xsl:template match='a'><xsl:next-match/></xsl:template>")]
    [InlineData("<xsl:template match='a'/><xsl:template match='a'><xsl:call-template name='t'/></xsl:template>"
        + "<xsl:template name='t'><xsl:next-match/></xsl:template>")]
    [InlineData("<xsl:template match='a|b'/><xsl:template match='a'/><xsl:template match='b[1]'/>")]
    [InlineData("<xsl:template match='@*'/><xsl:template match='node()' priority='9'/><xsl:template match='/'/>")]
    [InlineData("<xsl:template match='a'><xsl:apply-templates><xsl:with-param name='p'/></xsl:apply-templates>"
        + "</xsl:template><xsl:template match='b' mode='#all'><xsl:param name='p'/></xsl:template>")]
    public void CodeThatMayRunIsNotReported(string declarations) =>
        Assert.Equal((0, "", ""), Run("check", Stylesheet(declarations)));

    [Fact]
    public void AnImportedRuleMayBeOverridden()
    {
        Write("base.xsl", Sheet.Wrap("<xsl:template match='a'/>"));
        Assert.Equal((0, "", ""), Run("check", Stylesheet("<xsl:import href='base.xsl'/><xsl:template match='*'/>")));
    }

    [Fact]
    public void Version1LetsACallGiveAnyParameter() => Assert.Contains(
        "The template t has no parameter $p [undeclared-parameter]",
        Run("check", Write("old.xsl", Sheet.Wrap(
            """
            <xsl:template name="t"/>
            <xsl:template match="/">
              <xsl:call-template name="t"><xsl:with-param name="p"/></xsl:call-template>
            </xsl:template>
            """,
            "1.0"))).Error);
}
