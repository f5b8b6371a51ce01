namespace XPath.Core.Resources;

/// <summary>How a run waits for the host's streams and pipes. The engine itself is synchronous, so it blocks.</summary>
/// <param name="IsAsynchronous">Whether only the asynchronous methods of a stream may be called.</param>
/// <param name="Cancellation">Ends a wait.</param>
internal readonly record struct Waiting(bool IsAsynchronous, CancellationToken Cancellation)
{
    public static T For<T>(ValueTask<T> task) =>
        task.IsCompletedSuccessfully ? task.Result : task.AsTask().GetAwaiter().GetResult();

    /// <summary>The stream as the engine is to use it.</summary>
    public Stream On(Stream stream, bool ownsStream = false) =>
        IsAsynchronous && stream is not MemoryStream ? new AwaitedStream(stream, ownsStream, Cancellation) : stream;

    /// <summary>Does each synchronous operation as the asynchronous one of another stream.</summary>
    private sealed class AwaitedStream(Stream stream, bool ownsStream, CancellationToken cancellation) : Stream
    {
        public override bool CanRead => stream.CanRead;

        public override bool CanWrite => stream.CanWrite;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) =>
            For(stream.ReadAsync(buffer.AsMemory(offset, count), cancellation));

        public override void Write(byte[] buffer, int offset, int count) =>
            stream.WriteAsync(buffer.AsMemory(offset, count), cancellation).AsTask().GetAwaiter().GetResult();

        public override void Flush() => stream.FlushAsync(cancellation).GetAwaiter().GetResult();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            if (ownsStream)
                stream.DisposeAsync().AsTask().GetAwaiter().GetResult();
            base.Dispose(disposing);
        }
    }
}
