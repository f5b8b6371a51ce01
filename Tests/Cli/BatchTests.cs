namespace Tests.Cli;

public class BatchTests : ToolFolder
{
    public BatchTests()
    {
        Write("in/a.xml", "<a/>");
        Write("in/deep/a.xml", "<deep/>");
        Write("in/notes.txt", "text");
        Write("in/.hidden/h.xml", "<h/>");
    }

    [Fact]
    public void AFolderIsMirroredAndOneBadDocumentStopsNothing()
    {
        Write("in/bad.xml", "<a>");
        (int code, _, string error) = Run(Stylesheet(CopyAll), "~/in", "-o", "~/out");
        Assert.Equal(4, code);
        Assert.Equal(["a.xml=<a/>", "deep/a.xml=<deep/>"], Files("out"));
        Assert.StartsWith("~/in/bad.xml:1:", error);
        Assert.Contains("2 of 3 inputs done, 1 failed", error);
    }

    [Theory]
    [InlineData("~/in/*.xml", "a.txt=a")]
    [InlineData("~/in/**/?.xml", "a.txt=a deep/a.txt=deep")]
    [InlineData("~/i*/d*/*", "in/deep/a.txt=deep")]
    public void AGlobIsMirroredFromItsFixedPart(string glob, string expected)
    {
        string sheet = Stylesheet("""
            <xsl:output method="text"/><xsl:template match="*"><xsl:value-of select="name()"/></xsl:template>
            """);
        Assert.Equal((0, "", ""), Run(sheet, glob, "-o", "~/out", "-q"));
        Assert.Equal(expected, string.Join(' ', Files("out")));
    }

    [Fact]
    public void ClashesAreRefusedBeforeAnyWork()
    {
        string sheet = Stylesheet(CopyAll);
        (int code, _, string error) = Run(sheet, "~/in/a.xml", "~/in/deep/a.xml", "-o", "~/out");
        Assert.Equal(2, code);
        Assert.Contains("~/in/a.xml and ~/in/deep/a.xml would both be written to ~/out/a.xml", error);
        Assert.False(Directory.Exists(Path.Join(Root, "out")));

        Assert.Contains(
            "The result for ~/in/a.xml would replace the input ~/in/deep/a.xml",
            Run(sheet, "~/in/a.xml", "~/in/*/a.xml", "-o", "~/in/deep").Error);
        Assert.Equal(4, Run(sheet, "~/in/*.none", "-o", "~/out").Code);
    }

    [Fact]
    public void AnOutputFolderWithinTheInputIsNoInput()
    {
        for (int i = 0; i < 2; i++)
            Assert.Equal(0, Run(Stylesheet(CopyAll), "~/in", "-o", "~/in/out", "--extension", "xml").Code);
        Assert.Equal(["a.xml=<a/>", "deep/a.xml=<deep/>"], Files("in/out"));
    }

    [Fact]
    public void ResultsOnStandardOutputComeInOrder()
    {
        string[] numbers = [.. Enumerable.Range(0, 40).Select(n => $"{n}")];
        string list = string.Join("\r\n", numbers.Select(n => Write($"many/{n}.xml", $"<n>{n}</n>")));
        Assert.Equal(
            (0, string.Join('\n', numbers) + "\n", ""),
            RunOn(list, "xpath", "string()", "--files-from", "-", "--jobs", "4"));
    }

    [Fact]
    public void ListedFilesKeepTheirPlaceBelowTheWorkingFolder()
    {
        using var tool = Start(Stylesheet(CopyAll), "--files-from", "-", "-o", "out");
        tool.StandardInput.WriteLine("./in/deep/a.xml");
        tool.StandardInput.Close();
        tool.WaitForExit();
        Assert.Equal(["in/deep/a.xml=<deep/>"], Files("out"));
    }
}
