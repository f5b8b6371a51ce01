using Tests.Schemas;
using XPath.Core;
using XPath.Core.Diagnostics;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Cli;

/// <summary>A warning can be silenced or made an error by its name.</summary>
public class WarningLevelTests : ToolFolder
{
    private const string Idle = "<xsl:template match='email'/>";
    private const string Unused = "<xsl:variable name='v' select='1'/>";

    [Theory]
    [InlineData("", 0, "[idle-rule]")]
    [InlineData("--no-warn idle-rule", 0, "")]
    [InlineData("--no-warn all", 0, "")]
    [InlineData("--no-warn all --warn idle-rule", 0, "[idle-rule]")]
    [InlineData("--warn-as-error no-match,idle-rule", 1, "error idle-rule:")]
    [InlineData("--warn-as-error all -q", 1, "error idle-rule:")]
    [InlineData("--no-warn idle-rule --warn-as-error all", 0, "")]
    [InlineData("--warn-as-error unused-variable", 3, "error unused-variable:")]
    [InlineData("--warn-as-error unknown-parameter -p a=1 -q", 1, "error unknown-parameter:")]
    [InlineData("--no-warn idle-rules", 2, "Did you mean idle-rule?")]
    [InlineData("--no-warn zzz", 2, "The names are all, mistyped-namespace")]
    [InlineData("--no-warn all --warn all", 2, "only one of")]
    public void TheCommandLineSetsLevels(string options, int exitCode, string report)
    {
        string[] more = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        (int code, _, string error) = Run([Stylesheet(Idle + Unused), Write("in.json", "{}"), .. more]);
        Assert.Equal((exitCode, report == ""), (code, error == ""));
        Assert.Contains(report, error);
    }

    [Fact]
    public void AnInstructionHoldsForTheNextElementAndWhatItBringsIn()
    {
        Write("a.xsl", Sheet.Wrap("<xsl:include href='b.xsl'/><xsl:variable name='a'/>"));
        Write("b.xsl", Sheet.Wrap("<xsl:variable name='b'/>"));
        (int code, _, string error) = Run("check", "--warn-as-error", "all", Stylesheet("""
            <?xslt40 no-warn all?><xsl:import href="a.xsl"/>
            <xsl:variable name="before"/><?xslt40 no-warn unused-variable?>
            <xsl:template match="/"><xsl:variable name="inner"/></xsl:template><xsl:variable name="after"/>
            """));
        Assert.Equal(3, code);
        Assert.Equal(["before", "after"], error.Split('$').Skip(1).Select(rest => rest.Split(' ')[0]));
    }

    [Theory]
    [InlineData($"<?xslt40 no-warn idle-rule?>{Idle}", 0, "")]
    [InlineData($"<?xslt40 warn-as-error idle-rule?>{Idle}", 1, "error idle-rule")]
    [InlineData($"<?xslt40 no-warn idle-rul?>{Idle}", 3, "5:28: error XTSE0020: There is no warning named")]
    [InlineData($"<?xslt40 nowarn all?>{Idle}", 3, "Expected <?xslt40 no-warn")]
    [InlineData($"{Idle}<?xslt40 no-warn all?>", 3, "none follows")]
    public void AnInstructionHoldsForARun(string declarations, int exitCode, string report)
    {
        (int code, _, string error) = Run(Stylesheet(declarations), Write("in.json", "{}"));
        Assert.Equal((exitCode, report == ""), (code, error == ""));
        Assert.Contains(report, error);
    }

    [Theory]
    [InlineData("missing-schema", "<xs:include schemaLocation='gone.xsd'/><xs:element name='r'/>")]
    [InlineData("faulty-schema", "<xs:element name='r'><xs:complexType/><xs:annotation/></xs:element>")]
    public void AWarningAboutASuppliedSchemaBelongsToTheCompilation(string name, string content)
    {
        string sheet = Stylesheet(CopyAll), input = Write("in.xml", "<r/>");
        string[] schema = ["--schema", Write("s.xsd", Xsd.Wrap(content))];
        string[][] commands = [[sheet, input, "--validate", "strict"], [sheet, input, "-q"], ["check", sheet]];
        Assert.All(commands, command =>
        {
            (int code, string output, string error) = Run([.. command, .. schema, "--warn-as-error", name]);
            Assert.Equal((3, ""), (code, output));
            Assert.Contains($"error {name}:", error);
        });
        Assert.Equal((0, "<r/>", ""), Run([.. commands[0], .. schema, "--no-warn", name]));
    }

    [Fact]
    public void TheLibraryNeedsNoLoggerForAnErrorAndNothingCatchesIt()
    {
        Stylesheet sheet = Sheet.Compile(
            """
            <xsl:mode name="m" warning-on-no-match="yes"/>
            <xsl:template match="/"><xsl:try><xsl:apply-templates mode="m"/><xsl:catch/></xsl:try></xsl:template>
            """,
            new CompileOptions { Warnings = { ["no-match"] = WarningLevel.Error } });
        Assert.Equal("no-match", Sheet.Error(() => sheet.TransformToString(Source.FromString("<a/>"))));
    }

    [Fact]
    public void TheLibraryLooksOnlyForTheUnusedCodeThatIsNamed()
    {
        var logger = new ListLogger();
        Sheet.Compile(
            $"{Unused}<xsl:template name='t'/>",
            new CompileOptions { Logger = logger, Warnings = { ["unused-variable"] = WarningLevel.Warn } });
        Assert.EndsWith("The variable $v is never used [unused-variable]", Assert.Single(logger.Lines));
        Assert.Throws<ArgumentException>(
            () => Sheet.Compile("", new CompileOptions { Warnings = { ["unused"] = WarningLevel.Warn } }));
    }

    [Fact]
    public Task TheNamesStay() => Verify(string.Join('\n', Enum.GetValues<Warning>().Select(kind => kind.Name)));
}
