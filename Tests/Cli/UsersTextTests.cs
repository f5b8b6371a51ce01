using System.Text.RegularExpressions;
using Xslt.Cli;
using Xslt.Cli.Shell;

namespace Tests.Cli;

/// <summary>What users give the tool is taken for no code, whether of XPath or of a terminal.</summary>
public sealed class UsersTextTests : ToolFolder
{
    private const string Codes = "\e[2J\a\b\r\u009B";
    private const string Shown = "␛[2J␇␈␍\uFFFD";

    [Theory]
    [InlineData("1 + 1")]
    [InlineData("{error()}")]
    [InlineData("'a' || \"b\"")]
    [InlineData("<a>&amp;</a>")]
    [InlineData("--help")]
    [InlineData("@file a=b")]
    [InlineData("")]
    public void AParameterIsNeverEvaluated(string text)
    {
        string sheet = Stylesheet("""
            <xsl:output method="text"/>
            <xsl:param name="early" static="yes"/>
            <xsl:param name="late"/>
            <xsl:template name="xsl:initial-template" expand-text="yes">{$early}|{$late}</xsl:template>
            """);
        Assert.Equal((0, $"{text}|{text}", ""), Run(sheet, "-p", $"early={text}", "--param", $"late={text}"));
        Assert.Equal((0, $"{text}|{text}", ""), Run(sheet, $"early={text}", "--stringparam", "late", text));
        Assert.Equal((0, $"{text}\n", ""), Run("xpath", "$p", "-p", $"p={text}"));
    }

    [Theory]
    [InlineData("xpath", "error((), $p)", "-p", "p=#")]
    [InlineData("xpath", "trace(1, $p)", "-p", "p=#")]
    [InlineData("xpath", "1", "~/#.xml")]
    [InlineData("xpath", "1", "~/#.xml", "~/b.xml", "-v")]
    [InlineData("xpath", "1", "--timeout", "#")]
    public void AReportShowsControlCodesAsSymbols(params string[] arguments)
    {
        foreach (bool usesColor in new[] { false, true })
        {
            var error = new StringWriter { NewLine = "\n" };
            Tool.Run(
                [.. arguments.Select(argument => argument.Replace("#", Codes).Replace("~", Root))],
                new Terminal(Stream.Null, Stream.Null, error) { UsesColor = usesColor });
            string report = usesColor ? Regex.Replace(error.ToString(), @"\e\[[\d;]+m", "") : error.ToString();
            Assert.Contains(Shown, report);
            Assert.DoesNotContain(report, c => char.IsControl(c) && c != '\n');
        }
    }

    [Fact]
    public void AnErrorQuotesNoFileThatWasNotRead()
    {
        Write("secret.txt", "the password is swordfish");
        string sheet = Write("in/a.xsl", Sheet.Wrap("""
            <xsl:template name="xsl:initial-template">
              <xsl:sequence select="transform({ 'stylesheet-text': 'x', 'stylesheet-base-uri': '../secret.txt' })"/>
            </xsl:template>
            """));
        string error = Run(sheet, "--sandbox").Error;
        Assert.Contains("secret.txt:1:1", error);
        Assert.DoesNotContain("swordfish", error);
    }
}
