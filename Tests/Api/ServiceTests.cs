using System.Diagnostics;
using System.IO.Pipelines;
using System.Text;
using Tests.Resources;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Api;

/// <summary>What a service needs around a run.</summary>
public class ServiceTests
{
    private const string Copy = "<xsl:mode on-no-match='shallow-copy'/>";

    [Fact(Timeout = 60_000)]
    public async Task AnAsynchronousRunHasTheCallersContextAndIsOffThePool()
    {
        var request = new AsyncLocal<string>();
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}where", () => $"{request.Value} {Thread.CurrentThread.IsThreadPoolThread}");
        Stylesheet sheet = Sheet.Compile(
            "<xsl:template match='/'><xsl:sequence select='f:where()'/></xsl:template>",
            options);
        Pipe[] pipes = [new(), new(), new()];
        Task<XdmValue>[] runs = [.. pipes.Select((pipe, i) => Start(pipe, $"r{i}"))];

        // The last is served while the others still wait for their input.
        for (int i = pipes.Length - 1; i >= 0; i--)
        {
            await pipes[i].Writer.WriteAsync("<a/>"u8.ToArray());
            await pipes[i].Writer.CompleteAsync();
            Assert.Equal($"r{i} False", (await runs[i]).As<string>());
        }

        Task<XdmValue> Start(Pipe pipe, string name)
        {
            request.Value = name;
            return sheet.EvaluateAsync(Source.FromPipe(pipe.Reader));
        }
    }

    [Fact(Timeout = 60_000)]
    public async Task AnAsynchronousParseCanBeCancelled()
    {
        using var stop = new CancellationTokenSource();
        Task<XdmValue> parsing = Source.FromPipe(new Pipe().Reader).ParseAsync(null, stop.Token);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => parsing);
        Assert.True(parsing.IsCanceled);
    }

    [Theory]
    [InlineData("@id", "", "a a", 1)]
    [InlineData("concat(@id, '')", "<xsl:strip-space elements='*'/>", "a a", 1)]
    [InlineData("concat($shift, @id)", "", "a b", 0)]
    public void TheIndexOfASharedDocumentIsKeptUnlessItDependsOnTheRun(string use, string more, string found, int kept)
    {
        Stylesheet sheet = Sheet.Compile($"""
            {more}<xsl:param name="shift"/><xsl:key name="k" match="row[@id]" use="{use}"/>
            <xsl:template match="/"><xsl:sequence select="key('k', '11')"/></xsl:template>
            """);
        XdmValue rows = Source.FromString("<r> <row id='11'>a</row> <row id='1'>b</row></r>").Parse();
        XdmValue first = Find(""), second = Find("1");
        Assert.Equal(found, $"{first.As<string>()} {second.As<string>()}");
        Assert.True(first.Parent.IsSameNode(second.Parent));
        Assert.Equal(
            kept, first.Items.Only.AsNode.Tree.Details.Shared.Count(entry => entry.Key is Xslt.Runtime.Keys.Key));

        XdmValue Find(string shift) =>
            sheet.Evaluate(Source.FromValue(rows), new() { Parameters = { ["shift"] = shift } });
    }

    [Theory]
    [InlineData("", null, null, "UTF-8")]
    [InlineData("method='html' encoding='iso-8859-1'", null, "text/html", "iso-8859-1")]
    [InlineData("method='xml' media-type='image/svg+xml'", null, "image/svg+xml", "UTF-8")]
    [InlineData("method='xml'", "json", "application/json", "UTF-8")]
    public void TheOutputFormatIsKnownBeforeARun(string attributes, string? method, string? mediaType, string encoding)
    {
        var options = new TransformOptions();
        if (method is not null)
            options.Serialization["method"] = method;
        OutputFormat format =
            Sheet.Compile(Copy).Then(Sheet.Compile($"<xsl:output {attributes}/>")).GetOutputFormat(options);
        Assert.Equal((mediaType, encoding), (format.MediaType, format.Encoding));
    }

    [Fact]
    public void ACharsetComesBeforeTheDeclaration()
    {
        byte[] bytes = Encoding.Latin1.GetBytes("<?xml version='1.0' encoding='UTF-8'?><a>é</a>");
        Assert.Equal("é", Source.FromBytes(bytes).WithEncoding("\"iso-8859-1\"").Parse().As<string>());
        Assert.Contains(
            "klingon",
            Assert.Throws<ProcessingException>(() => Source.FromBytes(bytes).WithEncoding("klingon").Parse()).Message);
    }

    [Theory]
    [InlineData(SourceFormat.Xml, "")]
    [InlineData(SourceFormat.Xml, "<xsl:mode streamable='yes'/>")]
    [InlineData(SourceFormat.Json, "")]
    [InlineData(SourceFormat.JsonLines, "")]
    [InlineData(SourceFormat.Csv, "")]
    [InlineData(SourceFormat.Html, "")]
    [InlineData(SourceFormat.Text, "")]
    public void TheHostsExceptionIsTheInnerOne(SourceFormat format, string mode)
    {
        var pipe = new Pipe();
        var tooLarge = new IOException("too large");
        pipe.Writer.Complete(tooLarge);
        Source source = Source.FromPipe(pipe.Reader, format: format);
        var error = Assert.Throws<ProcessingException>(() => Sheet.Compile(mode).Evaluate(source));
        Assert.Same(tooLarge, error.InnerException);
    }

    [Fact]
    public void AWriterGetsItsOwnEncodingDeclared()
    {
        using var bytes = new MemoryStream();
        Sheet.Compile(Copy).Transform(
            Source.FromString("<a>é€</a>"),
            Destination.ToWriter(new StreamWriter(bytes, Encoding.Latin1)),
            new() { Serialization = { ["omit-xml-declaration"] = "no" } });
        Assert.Equal(
            "<?xml version=\"1.0\" encoding=\"iso-8859-1\"?><a>é&#x20AC;</a>",
            Encoding.Latin1.GetString(bytes.ToArray()));
    }

    [Fact]
    public void AReplacedFileKeepsItsOtherNames()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("out/a.xml", "a longer text"), other = folder.PathOf("out/b.xml");
        using Process link = OperatingSystem.IsWindows()
            ? Process.Start("fsutil", ["hardlink", "create", other, path])
            : Process.Start("ln", [path, other]);
        link.WaitForExit();
        Sheet.Compile(Copy).Transform(Source.FromString("<a/>"), Destination.ToFile(path));
        Assert.Equal(["<a/>", "<a/>"], Directory.GetFiles(folder.PathOf("out")).Select(File.ReadAllText));
    }

    [Fact]
    public async Task AStreamFromAFactoryIsClosed()
    {
        List<Stream> opened = [];
        Source Open(string uri) => Source.FromStreamFactory(() =>
        {
            opened.Add(new BufferedStream(new MemoryStream("<a>1</a>"u8.ToArray())));
            return opened[^1];
        });
        var options = new QueryOptions { Resources = ResourcePolicy.None.WithResolver(Open) };
        XdmValue result =
            await XPathQuery.Compile(". || doc('urn:a') || unparsed-text('urn:b')").EvaluateAsync(Open(""), options);
        Assert.Equal("11<a>1</a>", result.As<string>());
        Assert.Equal([false, false, false], opened.Select(stream => stream.CanRead));
    }

    [Fact]
    public void AnEmbeddedResourceIsFoundInAFolderThatWasRenamed() => Assert.Equal(
        "found",
        Source.FromEmbeddedResource(typeof(ServiceTests).Assembly, "Api/Embedded/my-rules/1.0/a-b.xml").Parse()
            .As<string>());

    [Fact]
    public void MessagesAndErrorsCarryValues()
    {
        List<XsltMessage> messages = [];
        Stylesheet sheet = Sheet.Compile("""
            <xsl:template name="xsl:initial-template">
              <xsl:message error-code="f:late"><days>3</days></xsl:message>
              <xsl:sequence select="error(#f:bad, 'bad', { 'line': 4 })"/>
            </xsl:template>
            """);
        var error = Assert.Throws<ProcessingException>(() => sheet.Evaluate(null, new() { OnMessage = messages.Add }));
        XsltMessage message = Assert.Single(messages);
        Assert.Equal(
            ("days", "late", false, 6),
            (message.Content.Children.Name.Name, message.Code.Name, message.Terminates, message.Line));
        Assert.Equal(4, error.ErrorValue.As<Dictionary<string, int>>()["line"]);
    }

    [Fact]
    public void TheHostGivesParametersCollectionsAndCollations()
    {
        var compiling = new CompileOptions { Collations = { ["urn:numbers"] = text => text.PadLeft(9, '0') } };
        Stylesheet sheet = Sheet.Compile(
            """
            <xsl:template name="xsl:initial-template">
              <xsl:param name="a"/>
              <r a="{$a}">
                <xsl:apply-templates select="collection('urn:all')">
                  <xsl:sort collation="urn:numbers"/>
                </xsl:apply-templates>
              </r>
            </xsl:template>
            <xsl:template match="n"><xsl:param name="b" tunnel="yes"/><xsl:value-of select=". || $b"/></xsl:template>
            """,
            compiling);
        XdmValue result = sheet.TransformToDocument(null, new()
        {
            TemplateParameters = { ["a"] = 1 },
            TunnelParameters = { ["b"] = ";" },
            Resources = ResourcePolicy.None.WithCollections(
                _ => [Source.FromString("<n>10</n>"), Source.FromString("<n>9</n>")]),
        });
        Assert.Equal(
            "1 9;10;", XPathQuery.Compile("/r/(@a || ' ' || .)").Evaluate(Source.FromValue(result)).As<string>());
    }
}
