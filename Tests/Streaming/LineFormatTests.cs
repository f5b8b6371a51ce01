using XPath.Core;
using XPath.Core.Reading.Csv;
using Xslt.Runtime;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Transforming;

namespace Tests.Streaming;

/// <summary>JSON Lines and CSV, read as they arrive.</summary>
public sealed class LineFormatTests
{
    private const string EachValue =
        """<xsl:template match=".">[<xsl:value-of select="position(), """
        + """serialize(., { 'method': 'json' })"/>]</xsl:template>""";

    [Theory]
    [InlineData("{\"a\": 1}\n\"é\"\n[2]\n", "[1 {\"a\":1}][2 \"é\"][3 [2]]")]
    [InlineData("\uFEFF1\r\n\r\n \t\nnull\n2", "[1 1][2 2]")]
    [InlineData("", "")]
    public void TemplatesAreAppliedToEachLine(string lines, string result) => Assert.Equal(
        result, Sheet.Compile(EachValue).TransformToString(ByteByByte(lines, SourceFormat.JsonLines)));

    [Fact]
    public void ARuleMayAskForTheNumberOfLines() => Assert.Equal("22", Sheet
        .Compile("""<xsl:template match="."><xsl:value-of select="last()"/></xsl:template>""")
        .TransformToString(ByteByByte("1\n2", SourceFormat.JsonLines)));

    [Theory]
    [InlineData("1\n\n{\"a\":\n1}\n", 3, 6)]
    [InlineData("1\r\n2 3\r\n", 2, 3)]
    public void ABadLineIsAnErrorWithItsNumber(string lines, int line, int column)
    {
        var error = Assert.ThrowsAny<ProcessingException>(
            () => Sheet.Compile(EachValue).TransformToString(ByteByByte(lines, SourceFormat.JsonLines)));
        Assert.Equal(
            ("FOJS0001", ProcessingStage.Input, line, column),
            (error.Code.Name, error.Stage, error.Line, error.Column));
    }

    [Fact]
    public void ABadByteIsAnErrorWithItsLine()
    {
        var source = Source.FromBytes((byte[])[.. "1\n2\n\"a"u8, 0xE9, .. "\"\n"u8], format: SourceFormat.JsonLines);
        var error = Assert.ThrowsAny<ProcessingException>(() => Sheet.Compile(EachValue).TransformToString(source));
        Assert.Equal((3, 3), (error.Line, error.Column));
    }

    [Fact]
    public void ParsedWholeTheLinesAreASequence() =>
        Assert.Equal(3, Source.FromString("1\n{}\n[]", format: SourceFormat.JsonLines).Parse().Items.Count);

    [Theory]
    [InlineData("a,b\n1,2\n3,4\n")]
    [InlineData("a;b\r\n\"1\r\n\r\n\"\"x\"\"\";2\r\n\r\n3;4")]
    [InlineData("sep=;\na,b;c\r1;2\r")]
    [InlineData("\uFEFFa\tb\n")]
    [InlineData("")]
    [InlineData("a,b\n1,2\n\"3\n,4\n")]
    [InlineData("a,b\n\"1\n\",2\n3\"x,4\n")]
    [InlineData("a,b\n1,2\n3,\0\n")]
    public void StreamedCsvIsWhatUnstreamedIs(string csv)
    {
        const string Copy = """<xsl:mode streamable="$S" on-no-match="shallow-copy"/>""";
        foreach (CsvOptions options in (CsvOptions[])
            [new(), new() { HasHeader = true, DetectsSeparator = true, SkipsSeparatorLine = true, TrimsRows = true }])
        {
            Assert.Equal(
                Outcome(Streamed.Compile(Copy, streams: false), options), Outcome(Streamed.Compile(Copy), options));
        }

        string Outcome(Stylesheet stylesheet, CsvOptions options)
        {
            using var output = new StringWriter();
            var invocation =
                new Invocation { Source = ByteByByte(csv, SourceFormat.Csv).WithCsv(options), WindowSize = 1 };
            try
            {
                Transformer.Run(stylesheet.Linkage, invocation, Destination.ToWriter(output));
                return output.ToString();
            }
            catch (ProcessingException error)
            {
                return $"{error.Stage} {error.Message}";
            }
        }
    }

    private static Source ByteByByte(string text, SourceFormat format) =>
        Source.FromStream(new Streamed.Pieces([text], size: 1), format: format);
}
