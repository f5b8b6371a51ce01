using XPath.Core;
using Xslt.Schematron;
using static Tests.Schematron.Sch;

namespace Tests.Schematron;

public class RuleTests
{
    private const string Phases = """
        <let name='v' value='"schema"'/>
        <phase id='one'><let name='v' value='"phase"'/><active pattern='a'/></phase>
        <pattern id='a'><rule context='/'><report test='1'>a <value-of select='$v'/></report></rule></pattern>
        <pattern id='b'><rule context='/'><report test='1'>b</report></rule></pattern>
        """;

    private const string AcrossPatterns = """
        <pattern><rule abstract='true' id='r'><report test='1'>found</report></rule></pattern>
        <pattern><rule context='a'><extends rule='r'/></rule></pattern>
        """;

    [Fact]
    public void OnlyTheFirstRuleOfAPatternFiresForANode() => Assert.Equal("any|first|any|again", Compile("""
        <pattern>
          <rule context='b | x'><report test='1'>first</report></rule>
          <rule context='*'><report test='1'>any</report></rule>
          <rule context='a/b[1]'><report test='1'>never</report></rule>
        </pattern>
        <pattern><rule context='b'><assert test='0'>again</assert></rule></pattern>
        """).Texts("<a><b><c/></b></a>"));

    [Theory]
    [InlineData("/", "/", 1, 1)]
    [InlineData("b", "/Q{}a[1]/Q{}b[1]", 2, 2)]
    [InlineData("@c", "/Q{}a[1]/Q{}b[1]/@c", 2, 8)]
    [InlineData("b/text()", "/Q{}a[1]/Q{}b[1]/text()[1]", 2, 11)]
    public void AFindingIsAtItsNode(string context, string path, int line, int column)
    {
        Finding finding = Assert.Single(Findings(Rule(context, "<assert test='0'/>"), "<a>\n <b c='1'>t</b></a>"));
        Assert.Equal(
            (path, line, column, "The test 0 is false"), (finding.Path, finding.Line, finding.Column, finding.Text));
    }

    [Fact]
    public void ASubjectMovesTheFinding() => Assert.Equal(
        [2, 1],
        Findings(Rule("a", "<report test='1' subject='b'/><report test='1' subject='c'/>"), "<a>\n<b/></a>")
            .Select(finding => finding.Line));

    [Theory]
    [InlineData("", "", Severity.Error)]
    [InlineData("", "flag='fatal' role='warning'", Severity.Error)]
    [InlineData("", "flag='custom' role='WARN'", Severity.Warning)]
    [InlineData("role='info'", "", Severity.Info)]
    [InlineData("role='info'", "flag='warning'", Severity.Warning)]
    public void TheSeverityComesFromFlagOrRole(string ofRule, string ofAssertion, Severity expected)
    {
        ValidationReport report =
            Compile($"<pattern><rule context='a' {ofRule}><assert test='0' {ofAssertion}/></rule></pattern>")
                .Validate(Source.FromString("<a/>"));
        Assert.Equal((expected, expected != Severity.Error), (report.Findings[0].Severity, report.IsValid));
    }

    [Fact]
    public void AParameterIsAWholeNameAndIsPutInOnce() => Assert.Equal("1 2 9|3 4 9", Compile("""
        <let name='x' value='9'/>
        <pattern abstract='true' id='p'>
          <let name='own' value='$n'/>
          <rule context='$where'><report test='1'><value-of select='$own, $n-2, $y'/></report></rule>
        </pattern>
        <pattern is-a='p'>
          <param name='where ' value='a'/><param name='n' value='1'/><param name='n-2' value='2'/>
          <param name='y' value='$x'/><param name='x' value='0'/>
        </pattern>
        <pattern is-a='p'>
          <param name='where' value='b'/><param name='n' value='3'/><param name='n-2' value='4'/>
          <param name='y' value='9'/>
        </pattern>
        """).Texts("<a><b/></a>"));

    [Fact]
    public void PatternsCanHaveVariablesOfOneName() => Assert.Equal("1 $v|2", Compile("""
        <pattern><let name='v' value='1'/>
          <rule context='*[$v]'><report test='1'><value-of select='$v, "$v"'/></report></rule></pattern>
        <pattern><let name='v' value='1'/>
          <rule context='a'><let name='v' value='$v + 1'/><report test='1'><value-of select='$v'/></report></rule></pattern>
        """).Texts("<a/>"));

    [Theory]
    [InlineData(null, "a schema|b")]
    [InlineData("#ALL", "a schema|b")]
    [InlineData("one", "a phase")]
    public void APhaseChoosesPatterns(string? phase, string expected) =>
        Assert.Equal(expected, Compile(Phases, new() { Phase = phase }).Texts("<a/>"));

    [Theory]
    [InlineData("", "1")]
    [InlineData("queryBinding='xslt2'", "1 2")]
    public void TheBindingIsTheVersion(string binding, string expected) => Assert.Equal(expected, DocumentValidator
        .Compile([Source.FromString(Wrap(Rule("a", "<report test='1'><value-of select='b'/></report>"), binding))])
        .Texts("<a><b>1</b><b>2</b></a>"));

    [Fact]
    public void FunctionsAndKeysSeeThePrefixesOfTheSchema() => Assert.Equal("2", Compile("""
        <ns prefix='f' uri='urn:f'/>
        <xsl:key name='k' match='f:b' use='@id'/>
        <xsl:function name='f:size'><xsl:param name='of'/><xsl:sequence select='count($of)'/></xsl:function>
        """ + Rule("a", """<report test='1'><value-of select='f:size(key("k", "x"))'/></report>"""))
        .Texts("<a><b xmlns='urn:f' id='x'/><b xmlns='urn:f' id='x'/></a>"));

    [Fact]
    public void AMessageKeepsItsTextAndItsReferences()
    {
        ValidationReport report = Compile(Rule("a", """
            <assert test='0' diagnostics='d' properties='p'>{x} <emph>&lt;<name/></emph> <span class='{'>s</span></assert>
            """) + """
            <diagnostics><diagnostic id='d' xml:lang='de'>in <name/></diagnostic></diagnostics>
            <properties><property id='p' role='r'> <xsl:copy-of select='b'/></property></properties>
            """).Validate(Source.FromString("<a><b/></a>"));
        Assert.Equal(("{x} <a s", "in a"), (report.Findings[0].Text, report.Findings[0].Diagnostics.Single()));
        Assert.Equal(
            "active-pattern fired-rule failed-assert { de 1",
            report.Query("string-join((/*/* ! local-name(), //@class, //@xml:lang, count(//*[@property = 'p']//b)), ' ')"));
    }

    [Theory]
    [InlineData("<pattern><rule context='a'>\n<assert test='1 + $no'/></rule></pattern>", "XPST0008", 3, 19)]
    [InlineData("<pattern>\n<rule context='a['/></pattern>", "XTSE0340", 3, 18)]
    [InlineData("<pattern abstract='true' id='p'><rule context='a'><assert test='1 or $t'/></rule></pattern>\n"
        + "<pattern is-a='p'><param name='t' value='2 + $no'/></pattern>", "XPST0008", 3, 46)]
    [InlineData("<pattern>\n<asert/></pattern>", "InvalidRules", 3, 1)]
    [InlineData("<pattern>\n<rule/></pattern>", "InvalidRules", 3, 1)]
    [InlineData("<pattern is-a='none'/>", "InvalidRules", 2, 16)]
    [InlineData("<let name='a' value='1'/>\n<let name='a' value='1'/>", "InvalidRules", 3, 12)]
    [InlineData("<pattern><rule context='a'>\n<assert test='1' diagnostics='d'/></rule></pattern>", "InvalidRules", 3, 31)]
    [InlineData("<pattern><rule context='a'><extends rule='r'/></rule><rule abstract='true' id='r'>\n"
        + "<extends rule='r'/></rule></pattern>", "InvalidRules", 3, 16)]
    [InlineData("<pattern id='p'>\n<include href='#p'/></pattern>", "InvalidRules", 2, 1)]
    public void AnErrorPointsIntoTheRules(string rules, string code, int line, int column)
    {
        var error = Assert.Throws<CompilationException>(() => Compile(rules));
        Assert.Equal((code, line, column), (error.Code.Name, error.Line, error.Column));
    }

    [Fact]
    public void ARuleOfAnotherPatternIsExtendedOnlyWhenLenient()
    {
        Assert.Contains("--lenient", Assert.Throws<CompilationException>(() => Compile(AcrossPatterns)).Message);
        Assert.Equal("found", Compile(AcrossPatterns, new() { Tolerance = Tolerance.Lenient }).Texts("<a/>"));
    }

    [Fact]
    public void AFailingRuleIsAnErrorAtTheRule()
    {
        var error = Assert.Throws<ProcessingException>(() => Findings(Rule("a", "\n<assert test='xs:date(.)'/>"), "<a/>"));
        Assert.Equal(("FORG0001", 3), (error.Code.Name, error.Line));
    }

    [Fact]
    public void AReportOutlastsTheStorageOfALargeInput()
    {
        DocumentValidator validator = Compile(Rule("b[1]", "<report test='1'><xsl:copy-of select='.'/></report>"));
        ValidationReport first = validator.Validate(Large('x'));
        validator.Validate(Large('y'));
        Assert.Equal("x x", $"{first.Findings.Single().Text} {first.Query("string(//b)")}");

        static Source Large(char text) => Source.FromString($"<a>{Repeat($"<b>{text}</b>", 5000)}</a>");
    }

    [Fact]
    public async Task OneValidatorServesManyAtOnce()
    {
        DocumentValidator validator = Compile(Rule("a", "<report test='1'><value-of select='.'/></report>"));
        ValidationReport[] reports = await Task.WhenAll(Enumerable.Range(0, 8).Select(number =>
            validator.ValidateAsync(Source.FromStream(new MemoryStream([.. "<a>"u8, (byte)('0' + number), .. "</a>"u8])))));
        Assert.Equal("01234567", string.Concat(reports.Select(report => report.Findings.Single().Text)));
    }
}
