using System.Diagnostics;

namespace Tests.Cli;

/// <summary>What is left when a limit, a signal or an error ends a run.</summary>
public class EndingTests : ToolFolder
{
    private const string Endless = """
        <xsl:template name="xsl:initial-template">
          <xsl:for-each select="1 to 1000000000"><n/></xsl:for-each>
        </xsl:template>
        """;

    [Fact]
    public void ATimeoutPassesTryAndLeavesTheOldFile()
    {
        string sheet = Stylesheet("""
            <xsl:template name="xsl:initial-template">
              <a><xsl:try select="f:f()"><xsl:catch/></xsl:try></a>
            </xsl:template>
            <xsl:function name="f:f"><xsl:sequence select="f:f()"/></xsl:function>
            """);
        (int code, _, string error) = Run(sheet, "-o", Write("out/r.xml", "old"), "--timeout", "0.5");
        Assert.Equal((1, "old"), (code, File.ReadAllText(Path.Join(Root, "out/r.xml"))));
        Assert.Contains("raise --timeout", error);
    }

    [Theory]
    [InlineData("string-length(string-join((1 to 900000000) ! 'abc'))", "--max-memory", "64M")]
    [InlineData("""matches(string-join((1 to 60) ! 'a') || '!', '^(a+)+\1$')""", "--timeout", "0.5")]
    public void ALimitStopsWhatHeedsNoCancellation(string expression, string option, string value)
    {
        Stylesheet($"""
            <xsl:template name="xsl:initial-template">
              <xsl:try select="{expression}"><xsl:catch/></xsl:try>
            </xsl:template>
            """);
        using Process tool = Start("sheet.xsl", option, value, "--limit", "regex-seconds=100", "-o", "r.xml");
        Assert.Contains($"raise {option}", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal(1, tool.ExitCode);
        Assert.Single(Files(""));
    }

    [UnixFact]
    public void AClosedPipeEndsTheToolQuietly()
    {
        using Process tool = Start(Stylesheet(Endless));
        tool.StandardOutput.Read();
        tool.StandardOutput.Close();
        Assert.Equal("", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal(128 + 13, tool.ExitCode);
    }

    [UnixFact]
    public void AnInterruptedRunLeavesOnlyTheOldFile()
    {
        string output = Write("out/r.xml", "old");
        using Process tool =
            Start(Stylesheet("""<xsl:mode streamable="yes" on-no-match="shallow-copy"/>"""), "-", "-o", output);
        tool.StandardInput.Write("<a>");
        while (Directory.GetFiles(Path.GetDirectoryName(output)).Length == 1)
            tool.StandardInput.Write(Repeat("<b/>", 10_000));
        Process.Start("sh", ["-c", $"kill {tool.Id}"]).WaitForExit();
        tool.WaitForExit();
        Assert.Equal(["r.xml=old"], Files("out"));
    }

    [UnixFact]
    public void ALinkIsKeptAndItsFileReplacedOnlyByAWholeResult()
    {
        var link = File.CreateSymbolicLink(Path.Join(Root, "link.xml"), Write("data/real.xml", "<old/>"));
        Stylesheet("""<xsl:template match="/"><new><xsl:copy-of select="exactly-one(old)"/></new></xsl:template>""");
        Assert.Equal(0, Run("~/sheet.xsl", "~/link.xml", "-o", "~/link.xml").Code);
        Assert.Equal(1, Run("~/sheet.xsl", "~/link.xml", "-o", "~/link.xml").Code);
        Assert.Equal(["real.xml=<new><old/></new>"], Files("data"));
        Assert.NotNull(link.LinkTarget);
    }
}
