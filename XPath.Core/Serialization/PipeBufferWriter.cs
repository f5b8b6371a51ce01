using System.Buffers;
using System.IO.Pipelines;
using XPath.Core.Resources;

namespace XPath.Core.Serialization;

/// <summary>Flushes a pipe at each <see cref="Advance"/>, and waits there while its reader is behind.</summary>
internal sealed class PipeBufferWriter(PipeWriter pipe, CancellationToken cancellation) : IBufferWriter<byte>
{
    private const int SmallestBuffer = 16 * 1024;

    public Memory<byte> GetMemory(int sizeHint = 0) => pipe.GetMemory(Math.Max(sizeHint, SmallestBuffer));

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void Advance(int count)
    {
        pipe.Advance(count);
        try
        {
            FlushResult flushed = Waiting.For(pipe.FlushAsync(cancellation));
            cancellation.ThrowIfCancellationRequested();
            if (flushed.IsCanceled)
                throw new OperationCanceledException("The flush of the pipe was canceled.");
            if (flushed.IsCompleted)
                throw new IOException("The reader of the pipe has gone");
        }
        catch (IOException cause)
        {
            throw OutputFailure.Of(cause);
        }
    }
}
