namespace Tests.LanguageServer;

public class NavigationTests : EditorFolder
{
    private static readonly string Library = Module("""
        <xsl:variable name="v" select="1"/>
        <xsl:function name="g:f"><xsl:param name="a"/></xsl:function>
        <xsl:function name="g:f"><xsl:param name="a"/><xsl:param name="b"/><xsl:param name="c" required="0"/>
        </xsl:function><xsl:template name="g:t"><xsl:param name="p"/><b c="{$p, $v, g:f(1)}"/></xsl:template>
        <xsl:template match="a" mode="g:m n"><xsl:param name="p"/><xsl:param name="q" tunnel="yes"/></xsl:template>
        <xsl:key name="k" match="a" use="@id"/><xsl:attribute-set name="s"/><xsl:mode name="n"/>
        <xsl:record-type name="g:r"/><xsl:template match="b"><xsl:param name="p"/></xsl:template>
        """, """xmlns:g="urn:f" """).Replace("""xmlns:f="urn:f" """, """xmlns:f="urn:other" """);

    [Theory]
    [InlineData("""<xsl:sequence select="'𝄞' &lt; ‸$v"/>""", "lib.xsl:1:v")]
    [InlineData("""<xsl:sequence select="f:‸f(1)"/>""", "lib.xsl:2:g:f")]
    [InlineData("""<xsl:sequence select="f:‸f((1, 2), [3, 4])"/>""", "lib.xsl:3:g:f")]
    [InlineData("""<xsl:sequence select="1 =&gt; Q{urn:f}‸f(2, 3)"/>""", "lib.xsl:3:g:f")]
    [InlineData("""<xsl:sequence select="f:‸f#1"/>""", "lib.xsl:2:g:f")]
    [InlineData("""<xsl:sequence select="f:‸f()"/>""", "")]
    [InlineData("""<xsl:sequence select="f:‸f(1)" xmlns:f="urn:other"/>""", "")]
    [InlineData("""<xsl:sequence select="'$‸v' (: $v :)"/>""", "")]
    [InlineData("""<xsl:sequence select="key('‸k', 1)"/>""", "lib.xsl:6:k")]
    [InlineData("""<xsl:sequence select="f:‸r()"/>""", "lib.xsl:7:g:r")]
    [InlineData("""<xsl:sequence select="`a {$‸v}`"/>""", "lib.xsl:1:v")]
    [InlineData("""<xsl:variable name="x" as="array(f:‸r)"/>""", "lib.xsl:7:g:r")]
    [InlineData("""<b c="it's {{ {$‸v}" xsl:use-attribute-sets="s"/>""", "lib.xsl:1:v")]
    [InlineData("""<b c="$‸v"/>""", "")]
    [InlineData("""<b xsl:use-attribute-sets="‸s"/>""", "lib.xsl:6:s")]
    [InlineData("""<b xsl:expand-text="yes">it's {$‸v}</b>""", "lib.xsl:1:v")]
    [InlineData("""<b>{$‸v}</b>""", "")]
    [InlineData("""<xsl:call-template name="f:‸t"/>""", "lib.xsl:4:g:t")]
    [InlineData("""<xsl:call-template name="f:t"><xsl:with-param name="‸p"/></xsl:call-template>""", "lib.xsl:4:p")]
    [InlineData("""<xsl:apply-templates mode="n"><xsl:with-param name="‸p"/></xsl:apply-templates>""", "lib.xsl:5:p")]
    [InlineData("""<xsl:apply-templates><xsl:with-param name="‸p"/></xsl:apply-templates>""", "lib.xsl:7:p")]
    [InlineData("""<xsl:next-match><xsl:with-param name="‸q" tunnel="yes"/></xsl:next-match>""", "lib.xsl:5:q")]
    [InlineData("""<xsl:apply-templates mode="‸n"/>""", "lib.xsl:6:n")]
    [InlineData("""<xsl:apply-templates mode="f:‸m"/>""", "lib.xsl:5:g:m")]
    [InlineData("""<xsl:variable name="v"/><b c="{$‸v}"/>""", "a.xsl:3:v")]
    [InlineData("""<xsl:variable name="v" select="$‸v"/>""", "lib.xsl:1:v")]
    [InlineData("""<b><xsl:variable name="v"/></b><b c="{$‸v}"/><xsl:variable name="v"/>""", "lib.xsl:1:v")]
    [InlineData("""<xsl:sequence select="for $v in $‸v return $v"/>""", "lib.xsl:1:v")]
    [InlineData("""<xsl:sequence select="for $v in 1 return if (1) then 2 else $‸v"/>""", "a.xsl:3:v")]
    [InlineData("""<xsl:sequence select="let $v := 1 return $v, $‸v"/>""", "lib.xsl:1:v")]
    [InlineData("""<xsl:sequence select="if (1) then let $v := 1 return $v else $‸v"/>""", "lib.xsl:1:v")]
    [InlineData("""<xsl:sequence select="let $($a, $b) := 1, $v := 2, $w := $‸v return 1"/>""", "a.xsl:3:v")]
    [InlineData("""<xsl:sequence select="fn($a as map(*), $v) { $‸v }"/>""", "a.xsl:3:v")]
    [InlineData("""<xsl:sequence select="fn($v) { 1 }($‸v)"/>""", "lib.xsl:1:v")]
    [InlineData("""<xsl:if test="concat($‸v, 'a""", "lib.xsl:1:v")]
    [InlineData("""<xsl:variable name="v"/><xsl:if><p <xsl:copy-of select="f:f($‸v""", "a.xsl:3:v")]
    public async Task ANameLeadsToItsDeclaration(string instruction, string expected)
    {
        Save("lib.xsl", Library);
        Assert.Equal(expected, await Places("definition", Module($"""
            <xsl:import href="lib.xsl"/>
            <xsl:template match="/">
              {instruction}
            </xsl:template>
            """)));
    }

    [Theory]
    [InlineData("""<xsl:import href="one.xsl"/><xsl:import href="two.xsl"/>""", "two.xsl:1:v")]
    [InlineData("""<xsl:import href="two.xsl"/><xsl:import href="one.xsl"/>""", "one.xsl:1:v")]
    [InlineData("""<xsl:include href="one.xsl"/><xsl:import href="two.xsl"/>""", "one.xsl:1:v")]
    [InlineData("""<xsl:import href="two.xsl"/><xsl:include href="via.xsl"/>""", "one.xsl:1:v")]
    [InlineData(
        """<xsl:import href="one.xsl"/><xsl:import href="two.xsl"/><xsl:import href="via.xsl"/>""", "one.xsl:1:v")]
    [InlineData("""<xsl:import href="one.xsl"/><xsl:import href="a.xsl"/><xsl:param name="v"/>""", "a.xsl:1:v")]
    public async Task TheHighestImportPrecedenceWins(string imports, string expected)
    {
        Save("one.xsl", Module("""<xsl:variable name="v"/>"""));
        Save("two.xsl", Module("""<xsl:variable name="v"/>"""));
        Save("via.xsl", Module("""<xsl:import href="one.xsl"/>"""));
        Assert.Equal(
            expected, await Places("definition", Module($"""{imports}<xsl:variable name="w" select="$‸v"/>""")));
    }

    [Fact]
    public async Task AnImportLeadsToItsModuleAndFixedNamespacesCount()
    {
        Save("lib.xsl", Library);
        Assert.Equal("lib.xsl:0:", await Places("definition", Module("""<xsl:import href="li‸b.xsl"/>""")));
        Assert.Equal("lib.xsl:2:g:f", await Places("definition", Module(
            """<xsl:import href="lib.xsl"/><xsl:variable name="w" select="h:‸f(1)"/>""",
            """fixed-namespaces="#standard h=urn:f" """)));
    }

    [Theory]
    [InlineData("$‸v, f:f(1), f:f(1, 2), some $v in 1 satisfies $v", "a.xsl:2:v, lib.xsl:1:v, lib.xsl:4:v")]
    [InlineData("$v, f:‸f(1), f:f(1, 2)", "a.xsl:2:f:f, lib.xsl:2:g:f, lib.xsl:4:g:f")]
    [InlineData("$v, some $‸v in 1 satisfies $v", "a.xsl:2:v, a.xsl:2:v")]
    public async Task ReferencesAreFoundInAllModules(string expression, string expected)
    {
        Save("lib.xsl", Library);
        Assert.Equal(expected, await Places("references", Module($"""
            <xsl:import href="lib.xsl"/>
            <xsl:variable name="w" select="{expression}"/>
            """)));
    }

    [Fact]
    public async Task TheReferencesOfAParameterIncludeItsArgumentsInTheImporter()
    {
        Save("main.xsl", Module("""
            <xsl:import href="lib.xsl"/>
            <xsl:template match="/"><xsl:call-template name="f:t"><xsl:with-param name="p"/></xsl:call-template>
            </xsl:template>
            """));
        Assert.Equal(
            "main.xsl:2:p, lib.xsl:4:p, lib.xsl:4:p",
            await Places("references", Library.Replace("$p", "$‸p"), "lib.xsl"));
    }

    [Fact]
    public async Task TheOutlineSurvivesAMissingEndTag()
    {
        var symbols = await Ask("documentSymbol", Module("""
            <xsl:template match="a" mode="m">
              <xsl:param name="p"/>
              <xsl:if test="
            <xsl:function name="f:f" as="xs:string"/>
            <xsl:output/><f:data/>
            """).Replace("<?p 𝄞?>", ""));
        Assert.Equal(
            [
                "a|xsl:template mode=\"m\"|1:a|$p",
                "f:f|xsl:function as=\"xs:string\"|4:f:f|",
                "xsl:output|xsl:output|5:xsl:output|",
            ],
            symbols.AsArray().Select(each => $"{each["name"]}|{each["detail"]}|{Show("a.xsl", each["selectionRange"])}|"
                + string.Concat(each["children"].AsArray().Select(child => child["name"]))));
    }
}
