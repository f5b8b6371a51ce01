using Tests.Resources;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Streaming;

/// <summary>A streamed run reads no more than it needs, and writes as it reads.</summary>
public sealed class FlowTests : IDisposable
{
    private const string Copy = """<xsl:mode streamable="yes" on-no-match="shallow-copy"/>""";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("""<xsl:value-of select="a[3]/@n"/>""", "3")]
    [InlineData("""<xsl:value-of select="a[position() le 2]/@n"/>""", "1 2")]
    [InlineData("""<xsl:value-of select="subsequence(a, 4, 2)/@n"/>""", "4 5")]
    [InlineData("""<xsl:value-of select="exists(.//a[@n = 5000])"/>""", "true")]
    [InlineData("""<xsl:value-of select="a/@n = 70"/>""", "true")]
    [InlineData(
        """<xsl:iterate select="a"><xsl:if test="@n = 9"><xsl:break select="'nine'"/></xsl:if></xsl:iterate>""",
        "nine")]
    public void ItStopsReadingOnceItKnows(string instruction, string result)
    {
        var input = new Streamed.Pieces(Records(10_000).SkipLast(1).Concat(Unreadable()));
        Stylesheet stylesheet = Streamed.Compile($"""
            <xsl:mode streamable="yes"/>
            <xsl:template match="/"><xsl:for-each select="*[1]">{instruction}</xsl:for-each></xsl:template>
            """);
        Assert.Equal(result, Streamed.Run(stylesheet, input, 100));
    }

    [Fact]
    public void OutputFlowsWhileInputArrives()
    {
        (byte[] result, long early) = Streamed.RunOnPieces(Streamed.Compile(Copy), Records(100_000));
        Assert.InRange(result.Length - early, 1, result.Length / 5);
    }

    [Fact]
    public void ALateErrorIsLocatedAndLeavesTheOldFile()
    {
        string path = _folder.Write("out/r.xml", "old");
        var input = new Streamed.Pieces(Records(50_000).SkipLast(1).Append("</wrong>"));
        var error = Assert.ThrowsAny<ProcessingException>(() =>
            Streamed.Compile(Copy).Transform(Source.FromStream(input), Destination.ToFile(path)));
        Assert.Equal((ProcessingStage.Input, 50_002), (error.Stage, error.Line));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.PathOf("out")))));
    }

    [Fact]
    public void StreamedFilesAreMerged()
    {
        _folder.Write("1.xml", string.Concat(Records(6000)));
        _folder.Write("2.xml", string.Concat(Records(4000)));
        string path = _folder.Write("merge.xsl", Sheet.Wrap("""
            <xsl:template name="xsl:initial-template">
              <xsl:merge>
                <xsl:merge-source for-each-source="'1.xml', '2.xml'" select="r/a" streamable="yes">
                  <xsl:merge-key select="xs:integer(@n)"/>
                </xsl:merge-source>
                <xsl:merge-action><xsl:value-of select="count(current-merge-group())"/></xsl:merge-action>
              </xsl:merge>
            </xsl:template>
            """));
        Assert.Equal(
            new string('2', 4000) + new string('1', 2000), XsltCompiler.CompileFile(path).TransformToString(null));
    }

    [Fact]
    public void AnErrorInOneBranchEndsTheFork() => Assert.Equal("FOAR0001", Sheet.Error(() => Streamed.Run(
        Streamed.Rule("""
            <xsl:fork><xsl:sequence select="count(a)"/><xsl:sequence select="a ! (1 idiv (@n - 3))"/></xsl:fork>
            """),
        string.Concat(Records(9)))));

    [Fact]
    public void AnAccumulatorsErrorIsRaisedOnlyForLaterValues()
    {
        const string Declarations = """
            <xsl:mode streamable="yes" use-accumulators="n" on-no-match="shallow-skip"/>
            <xsl:accumulator name="n" initial-value="0" streamable="yes">
              <xsl:accumulator-rule match="a" select="6 idiv (3 - @n)"/>
            </xsl:accumulator>
            <xsl:template match="a[@n != 3]" expand-text="yes">
              <xsl:try>{accumulator-before('n')}<xsl:catch>!</xsl:catch></xsl:try>
            </xsl:template>
            """;
        Assert.Equal("36!!", Streamed.Run(Declarations, string.Concat(Records(5))));
    }

    private static IEnumerable<string> Records(int count) =>
        Enumerable.Range(1, count).Select(n => $"<a n=\"{n}\"/>\n").Prepend("<r>\n").Append("</r>");

    private static IEnumerable<string> Unreadable() =>
        Enumerable.Range(0, 1).Select<int, string>(
            _ => throw new InvalidOperationException("The input was read to its end."));
}
