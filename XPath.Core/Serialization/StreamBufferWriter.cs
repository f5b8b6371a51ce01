using System.Buffers;

namespace XPath.Core.Serialization;

/// <summary>Writes to a stream at each <see cref="Advance"/>. The serializer has done the buffering already.</summary>
internal sealed class StreamBufferWriter(Stream stream) : IBufferWriter<byte>
{
    private const int SmallestBuffer = 32 * 1024;

    private byte[]? _buffer;

    public Memory<byte> GetMemory(int sizeHint = 0) => _buffer?.Length > sizeHint
        ? _buffer
        : _buffer = ArrayPool<byte>.Shared.Rent(Math.Max(sizeHint, SmallestBuffer));

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void Advance(int count)
    {
        if (_buffer is not { } buffer)
            return;
        _buffer = null;
        try
        {
            stream.Write(buffer, 0, count);
        }
        catch (IOException e)
        {
            throw OutputFailure.Of(e);
        }
        ArrayPool<byte>.Shared.Return(buffer);
    }
}
