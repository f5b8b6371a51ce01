using System.IO.Pipelines;
using System.Text;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Tests.Api;

public class AsyncTests
{
    private const string Endless = """
        <xsl:template name="xsl:initial-template">
          <xsl:for-each select="1 to 1000000000"><n/></xsl:for-each>
        </xsl:template>
        """;

    private static readonly Stylesheet Streamed =
        Sheet.Compile("""<xsl:mode streamable="yes" on-no-match="shallow-copy"/>""");

    [Fact(Timeout = 60_000)]
    public async Task OutputFlowsBeforeTheInputHasEnded()
    {
        Pipe input = new(), output = new(new PipeOptions(pauseWriterThreshold: 0));
        Task run = Streamed.TransformAsync(Source.FromPipe(input.Reader), Destination.ToPipe(output.Writer));
        var sent = new StringBuilder("<a>");
        await input.Writer.WriteAsync("<a>"u8.ToArray());
        ValueTask<ReadResult> first = output.Reader.ReadAsync();
        for (string piece = Repeat("<b>é</b>", 1000); !first.IsCompleted; sent.Append(piece))
            await input.Writer.WriteAsync(Encoding.UTF8.GetBytes(piece));
        output.Reader.AdvanceTo((await first).Buffer.Start);
        await input.Writer.WriteAsync("</a>"u8.ToArray());
        await input.Writer.CompleteAsync();
        await run;
        await output.Writer.CompleteAsync();
        Assert.Equal($"{sent}</a>", await new StreamReader(output.Reader.AsStream()).ReadToEndAsync());
    }

    [Fact(Timeout = 60_000)]
    public async Task ASlowReaderHoldsTheRunBackUntilItIsCancelled()
    {
        var output = new Pipe(new PipeOptions(pauseWriterThreshold: 1, resumeWriterThreshold: 1));
        using var cancellation = new CancellationTokenSource();
        Task run =
            Sheet.Compile(Endless).TransformAsync(null, Destination.ToPipe(output.Writer), null, cancellation.Token);
        ReadResult first = await output.Reader.ReadAsync();
        output.Reader.AdvanceTo(first.Buffer.Start);
        await Task.Delay(100);
        Assert.Equal(first.Buffer.Length, (await output.Reader.ReadAsync()).Buffer.Length);

        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.True(run.IsCanceled);
    }

    [Fact(Timeout = 60_000)]
    public async Task ASilentWriterIsLeftOnCancellation()
    {
        using var cancellation = new CancellationTokenSource(100);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Streamed.TransformAsync(
            Source.FromPipe(new Pipe().Reader), Destination.ToStream(Stream.Null), null, cancellation.Token));
    }

    [Fact(Timeout = 60_000)]
    public async Task ACancelledReadOrFlushCancelsTheRun()
    {
        Pipe input = new(), output = new();
        input.Reader.CancelPendingRead();
        output.Writer.CancelPendingFlush();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Streamed.TransformAsync(Source.FromPipe(input.Reader), Destination.ToStream(Stream.Null)));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Streamed.TransformAsync(Source.FromString("<a/>"), Destination.ToPipe(output.Writer)));
    }

    [Fact(Timeout = 60_000)]
    public async Task AWriterThatFailsIsNoEndOfTheInput()
    {
        var input = new Pipe();
        await input.Writer.WriteAsync("<a/>"u8.ToArray());
        await input.Writer.CompleteAsync(new IOException("lost"));
        ProcessingException error = await Assert.ThrowsAnyAsync<ProcessingException>(
            () => Streamed.TransformAsync(Source.FromPipe(input.Reader), Destination.ToStream(Stream.Null)));
        Assert.Contains("lost", error.Message);
    }

    [Fact(Timeout = 60_000)]
    public async Task AReaderThatHasGoneEndsTheRun()
    {
        var output = new Pipe();
        await output.Reader.CompleteAsync();
        var error = await Assert.ThrowsAsync<ProcessingException>(
            () => Sheet.Compile(Endless).TransformAsync(null, Destination.ToPipe(output.Writer)));
        Assert.Equal(ProcessingStage.Output, error.Stage);
    }

    [Fact]
    public async Task StreamsAreUsedOnlyAsynchronouslyAndOffThePool()
    {
        var options = new CompileOptions();
        options.Functions.Add("Q{urn:f}pooled", () => Thread.CurrentThread.IsThreadPoolThread);
        Stylesheet sheet = Sheet.Compile(
            """<xsl:template match="/"><xsl:value-of select="., f:pooled()"/></xsl:template>""",
            options);
        var bytes = new MemoryStream();
        await sheet.TransformAsync(
            Source.FromStream(new OnlyAsync(new MemoryStream("<a>x</a>"u8.ToArray()))),
            Destination.ToStream(new OnlyAsync(bytes)));
        Assert.Equal("x false"u8.ToArray(), bytes.ToArray());
    }

    private sealed class OnlyAsync(MemoryStream bytes) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => Length; set => throw new NotSupportedException(); }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken) =>
            bytes.ReadAsync(buffer, cancellationToken);

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken) =>
            bytes.WriteAsync(buffer, cancellationToken);

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public override void Flush() => throw new NotSupportedException();

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
