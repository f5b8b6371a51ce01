using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace XPath.Core.Reading;

/// <summary>
/// The characters of a string, a reader, bytes or a stream, in pieces that never split a surrogate pair. Bytes are
/// UTF-8 unless <see cref="Use"/> says otherwise. Reading stops before bytes that cannot be decoded, so that the
/// reader, which knows the line and column, can report the <see cref="Fault"/>.
/// </summary>
internal sealed class TextDecoder : IDisposable
{
    private const int StreamBufferSize = 32 * 1024;
    private const int SmallestRead = 64;

    /// <summary>What a decoder puts for bad bytes. It is no character of XML.</summary>
    private const char Undecodable = '\uFFFF';

    private readonly Stream? _stream;
    private readonly bool _ownsStream;
    private readonly TextReader? _reader;
    private bool _hasBegun;
    private ReadOnlyMemory<char> _text;
    private ReadOnlyMemory<byte> _bytes;
    private byte[]? _buffer;
    private bool _hasAllBytes;
    private Encoding? _encoding;
    private Decoder? _decoder;

    public TextDecoder(string text)
    {
        _text = text.AsMemory(text.StartsWith('\uFEFF') ? 1 : 0);
        (IsText, Size) = (true, text.Length);
    }

    public TextDecoder(TextReader reader) => (_reader, IsText) = (reader, true);

    public TextDecoder(ReadOnlyMemory<byte> bytes) => (_bytes, _hasAllBytes, Size) = (bytes, true, bytes.Length);

    public TextDecoder(Stream stream, bool ownsStream)
    {
        (_stream, _ownsStream) = (stream, ownsStream);
        Size = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
    }

    /// <summary>Whether the input is characters already, so that no encoding applies.</summary>
    public bool IsText { get; }

    /// <summary>The number of bytes or characters, or 0 where it is unknown.</summary>
    public long Size { get; }

    /// <summary>How many characters have been read.</summary>
    public long Delivered { get; private set; }

    /// <summary>Whether bad bytes give U+FFFD in place of a fault. It must be set before <see cref="Use"/>.</summary>
    public bool Replaces { get; set; }

    /// <summary>The encoding that the host or a server names. It comes before one that the text declares.</summary>
    public string? GivenEncoding { get; set; }

    /// <summary>For the advice on bad bytes: how an encoding can be named, if it can.</summary>
    public string? EncodingSetting { get; set; }

    /// <summary>Why reading stopped early, if it did.</summary>
    public string? Fault { get; private set; }

    /// <summary>The host's own exception, if that is why.</summary>
    public IOException? Cause { get; private set; }

    /// <summary>The next bytes: at least <paramref name="count"/> of them, unless the input is shorter.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (_bytes.Length < count && !_hasAllBytes && !IsText)
            ReadBytes();
        return _bytes.Span;
    }

    /// <summary>Passes over a byte-order mark and gives its encoding, or gives null.</summary>
    public Encoding? ReadByteOrderMark()
    {
        Encoding? encoding = Encodings.OfByteOrderMark(Peek(4));
        if (encoding is not null)
            _bytes = _bytes[encoding.Preamble.Length..];
        return encoding;
    }

    public void Use(Encoding encoding)
    {
        if (encoding is UTF8Encoding)
            return;
        _encoding = encoding;
        var fallback = new DecoderReplacementFallback(Replaces ? "\uFFFD" : Undecodable.ToString());
        _decoder = encoding.With(encoding.EncoderFallback, fallback).GetDecoder();
    }

    /// <summary>Reads into room for two or more characters. Gives 0 at the end or at a fault.</summary>
    public int Read(Span<char> destination)
    {
        RunGuard.Check();
        int count = !IsText ? ReadDecoded(destination)
            : _reader is null ? Copy(destination)
            : Copy(_reader, destination);
        Delivered += count;
        return count;
    }

    /// <summary>All that is left, or all that comes before a fault.</summary>
    public string ReadToEnd()
    {
        if (IsText && _reader is null)
            return _text.ToString();
        var text = new TextBuffer(Capacity.Reserve(Math.Min(Size + SmallestRead, Capacity.Most)));
        for (int count = 1; count > 0; text.Length += count)
        {
            text.MakeRoom(SmallestRead);
            count = Read(text.Room);
        }

        return text.Finish();
    }

    public void Dispose()
    {
        if (_buffer is not null)
            ArrayPool<byte>.Shared.Return(_buffer);
        (_buffer, _bytes, _hasAllBytes) = (null, default, true);
        if (_ownsStream)
            _stream!.Dispose();
    }

    private int Copy(Span<char> destination)
    {
        ReadOnlySpan<char> text = _text.Span;
        int count = Math.Min(text.Length, destination.Length);
        if (count < text.Length && char.IsHighSurrogate(text[count - 1]))
            count--;
        text[..count].CopyTo(destination);
        _text = _text[count..];
        return count;
    }

    private int Copy(TextReader reader, Span<char> destination)
    {
        try
        {
            int count = reader.Read(destination[..^1]);
            if (count > 0 && char.IsHighSurrogate(destination[count - 1]))
                count += reader.Read(destination.Slice(count, 1));
            bool isMarked = !_hasBegun && count > 0 && destination[0] == '\uFEFF';
            _hasBegun = true;
            if (!isMarked)
                return count;
            destination[1..count].CopyTo(destination);
            return count > 1 ? count - 1 : Copy(reader, destination);
        }
        catch (IOException e)
        {
            Fail(e);
            return 0;
        }
    }

    private void Fail(IOException cause) => (Fault, Cause) = ($"The input cannot be read: {cause.Message}", cause);

    private int ReadDecoded(Span<char> destination)
    {
        while (Fault is null)
        {
            int count = _decoder is null ? DecodeUtf8(destination) : Decode(_decoder, destination);
            if (count > 0 || _hasAllBytes)
                return count;
            ReadBytes();
        }
        return 0;
    }

    private int DecodeUtf8(Span<char> destination)
    {
        OperationStatus status =
            Utf8.ToUtf16(_bytes.Span, destination, out int used, out int count, Replaces, _hasAllBytes);
        _bytes = _bytes[used..];
        if (status == OperationStatus.InvalidData)
        {
            Fault = $"The byte 0x{_bytes.Span[0]:X2} is not valid UTF-8 here. If the text is in a legacy encoding "
                + $"such as windows-1252, save it as UTF-8{(EncodingSetting is null ? "" : $" or {EncodingSetting}")}";
        }
        return count;
    }

    private int Decode(Decoder decoder, Span<char> destination)
    {
        decoder.Convert(_bytes.Span, destination, _hasAllBytes, out int used, out int count, out _);
        _bytes = _bytes[used..];
        for (Span<char> rest = destination[..count]; _encoding!.IndexOfUnassigned(rest) is >= 0 and int index;)
        {
            rest[index] = Replaces ? '\uFFFD' : Undecodable;
            rest = rest[(index + 1)..];
        }
        int bad = Replaces ? -1 : destination[..count].IndexOf(Undecodable);
        if (bad < 0)
            return count;
        Fault = $"The bytes here are no character in the encoding {_encoding!.WebName}";
        return bad;
    }

    private void ReadBytes()
    {
        _buffer ??= ArrayPool<byte>.Shared.Rent(StreamBufferSize);
        int kept = _bytes.Length;
        _bytes.CopyTo(_buffer);
        int count = 0;
        try
        {
            count = _stream!.Read(_buffer, kept, _buffer.Length - kept);
        }
        catch (IOException e)
        {
            Fail(e);
        }
        _bytes = _buffer.AsMemory(0, kept + count);
        _hasAllBytes = count == 0;
    }
}
