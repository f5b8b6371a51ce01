using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Tests.Cli;

namespace Tests.Schematron;

public class ValidateCommandTests : ToolFolder
{
    private const string Schema =
        "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'><xs:element name='a' type='xs:date'/></xs:schema>";

    private const string Markup = "<b> & \"]]>";

    [Fact]
    public void TheExampleGivesItsFindings()
    {
        string folder = Path.Join(AppContext.BaseDirectory, "examples", "schematron");
        using Process tool = StartProgram(
            "Xslt.Cli", "xslt40", folder, "validate", "order.xml", "--schema", "order.xsd", "--rules", "order.sch");
        Assert.Equal(
            File.ReadAllText(Path.Join(folder, "findings.txt")), tool.StandardError.ReadToEnd().ReplaceLineEndings("\n"));
        tool.WaitForExit();
        Assert.Equal(4, tool.ExitCode);
    }

    [Fact]
    public void WithNoOptionTheInputMustBeWellFormed()
    {
        Assert.Equal((0, "", ""), RunOn("<a/>", "validate", "-"));
        (int code, _, string error) = Run("validate", Write("a.xml", "<a>\n</b>"));
        Assert.Equal(4, code);
        Assert.Matches("^~/a.xml:2:\\d: error NotWellFormed: .*\n</b>\n", error);
    }

    [Fact]
    public void WarningsAloneAreASuccess()
    {
        string rules = Rules(Sch.Rule("a", "<report test='1' id='W' flag='warning'>Mind</report>"));
        Assert.Equal((0, "", "<stdin>:1:1: warning W: Mind\n"), RunOn("<a/>", "validate", "-", "--rules", rules));
        Assert.Equal((0, "", ""), RunOn("<a/>", "validate", "-", "--rules", rules, "-q"));
    }

    [Fact]
    public void WhatIsIgnoredGetsAWarning()
    {
        string rules = Rules(Sch.Rule("a", "<assert xmlns='' test='0'/><assert test='1' flg='x'/>"));
        Assert.Matches(
            "(?s)warning: <assert> is not in .*warning: <assert> has no attribute @flg",
            RunOn("<a/>", "validate", "-", "--rules", rules).Error);
    }

    [Fact]
    public void RulesThatCheckNothingGetAWarning()
    {
        (int code, _, string error) = RunOn("<a xmlns='urn:n'/>", "validate", "-", "--rules", Rules(Sch.Rule("a", "")));
        Assert.Equal(0, code);
        Assert.Contains("Add <ns prefix=\"p\" uri=\"urn:n\"/>", error);
        Assert.Contains("No rule fires on an input whose root is Q{urn:n}a", error);
    }

    [Fact]
    public void InclusionsAndUrisAreRelativeToTheirFile()
    {
        Write(
            "parts/pattern.sch",
            $"<pattern {Sch.Namespaces}><rule context='a'><extends href='more.sch#r'/></rule></pattern>");
        Write("parts/more.sch", $"""
            <pattern {Sch.Namespaces}>
              <rule id='r'><report test='1'><value-of select='doc("word.xml")'/></report></rule>
            </pattern>
            """);
        Write("parts/word.xml", "<w>found</w>");
        Assert.Equal(
            (4, "", "<stdin>:1:1: error: found\n"),
            RunOn("<a/>", "validate", "-", "--rules", Rules("<include href='parts/pattern.sch'/>")));
    }

    [Fact]
    public void TheSandboxHoldsForInclusions()
    {
        Write("outside.sch", $"<pattern {Sch.Namespaces}/>");
        string rules = Write("rules/main.sch", Sch.Wrap("<include href='../outside.sch'/>"));
        Assert.Equal(0, RunOn("<a/>", "validate", "-", "--rules", rules).Code);
        (int code, _, string error) = RunOn("<a/>", "validate", "-", "--rules", rules, "--sandbox");
        Assert.Equal(3, code);
        Assert.Matches("^~/rules/main.sch:2:16: .*--sandbox", error);
    }

    [Fact]
    public void AFindingInAnotherDocumentHasItsLine()
    {
        Write("in/part.xml", "<p>\n<b/></p>");
        string rules =
            Rules("<pattern documents='/a/@href'><rule context='b'><assert test='0'>No</assert></rule></pattern>");
        Assert.Equal(
            "~/in/part.xml:2:1: error: No\n<b/></p>\n^\n  for the input ~/in/a.xml\n",
            Run("validate", Write("in/a.xml", "<a href='part.xml'><b/></a>"), "--rules", rules).Error);
    }

    [Fact]
    public void AStylesheetGetsItsLinesFromItsLocations()
    {
        string rules = Stylesheet("""
            <xsl:template match="/">
              <schematron-output xmlns="http://purl.oclc.org/dsdl/svrl">
                <ns-prefix-in-attribute-values prefix="n" uri="urn:n"/>
                <failed-assert id="A" location="/a/n:b[2]"><text>Second</text></failed-assert>
                <successful-report role="info" location="/a/["><text>Lost</text></successful-report>
              </schematron-output>
            </xsl:template>
            """);
        Assert.Equal(
            (4, "", "~/a.xml:2:1: error A: Second\n<m:b/></a>\n^\n~/a.xml: info: Lost\n  at /a/[\n"),
            Run("validate", Write("a.xml", "<a xmlns:m='urn:n'><m:b/>\n<m:b/></a>"), "--rules", rules));
    }

    [Fact]
    public void AStylesheetThatWritesNoSvrlPassesNothing()
    {
        (int code, _, string error) = RunOn("<a/>", "validate", "-", "--rules", Stylesheet(CopyAll));
        Assert.Equal(1, code);
        Assert.Contains("must write a report in SVRL", error);
    }

    [Fact]
    public void ARuleThatFailsLosesNoErrorOfTheSchema()
    {
        string rules = Rules(Sch.Rule("a", "<assert test='xs:date(.) lt current-date()'/>"));
        (int code, string output, _) =
            RunOn("<a>x</a>", "validate", "-", "--schema", Write("a.xsd", Schema), "--rules", rules, "--report", "json");
        JsonArray findings = JsonNode.Parse(output)["inputs"][0]["findings"].AsArray();
        Assert.Equal(
            (4, "FODC0014 FORG0001", "/Q{}a[1]"),
            (code, string.Join(' ', findings.Select(finding => finding["id"])), (string)findings[0]["path"]));
    }

    [Fact]
    public void JsonHasEveryInputInOrder()
    {
        (int code, string output, _) = RunBatch("json");
        JsonArray inputs = JsonNode.Parse(output)["inputs"].AsArray();
        Assert.Equal(
            (4, "true,true false,true false,false", Markup),
            (code,
                string.Join(' ', inputs.Select(it => $"{it["valid"]},{it["checked"]}")),
                (string)inputs[1]["findings"][0]["text"]));
    }

    [Fact]
    public void JUnitTellsFailuresFromErrors()
    {
        XElement suite = XDocument.Parse(RunBatch("junit").Output).Root.Element("testsuite");
        Assert.Equal(
            [3, 1, 1], [(int)suite.Attribute("tests"), (int)suite.Attribute("failures"), (int)suite.Attribute("errors")]);
        Assert.Equal(Markup, suite.Descendants("failure").Single().Attribute("message").Value);
    }

    [Fact]
    public void SvrlForABatchGoesToAFolder()
    {
        Assert.Equal(2, RunBatch("svrl").Code);
        Assert.Equal(4, RunBatch("svrl", "-o", "~/out").Code);
        Assert.Equal(Markup, XDocument.Load(Path.Join(Root, "out/bad.svrl")).Root.Value);
    }

    [Fact]
    public void AReportReplacesNoInputAndNoFolder()
    {
        Assert.Equal(2, Run("validate", Write("a.xml", "<a/>"), "--report", "json", "-o", "~/a.xml").Code);
        Assert.Equal(2, Run("validate", "~/a.xml", "--report", "json", "-o", "~").Code);
    }

    private string Rules(string rules) => Write("rules.sch", Sch.Wrap(rules));

    private (int Code, string Output, string Error) RunBatch(string report, params string[] more) => Run(
    [
        "validate",
        Write("good.xml", "<a/>"),
        Write("bad.xml", new XElement("a", Markup).ToString()),
        "~/missing.xml",
        "--rules",
        Rules(Sch.Rule("a", "<report test='text()'><value-of select='.'/></report>")),
        "--report",
        report,
        .. more,
    ]);
}
