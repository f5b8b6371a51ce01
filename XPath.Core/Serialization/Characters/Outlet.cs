using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace XPath.Core.Serialization.Characters;

/// <summary>
/// The last phases of serialization (§4): takes UTF-8 in pieces that end with whole characters, adjusts the line
/// endings, and gives a byte writer the chosen encoding or a text writer the characters.
/// </summary>
internal sealed class Outlet(OutputEncoding encoding, string? lineEnding, IBufferWriter<byte>? bytes, TextWriter? text)
{
    private Encoder? _encoder;

    public OutputEncoding Encoding => encoding;

    /// <summary>Whether a character that cannot be encoded is no error, as the adaptive method allows (§11).</summary>
    public bool Recovers { get; init; }

    public void Write(ReadOnlySpan<byte> utf8)
    {
        if (bytes is not null && encoding == OutputEncoding.Utf8 && lineEnding is null)
        {
            bytes.Write(utf8);
            return;
        }
        char[] buffer = ArrayPool<char>.Shared.Rent(utf8.Length);
        Utf8.ToUtf16(utf8, buffer, out _, out int count);
        ReadOnlySpan<char> characters = buffer.AsSpan(0, count);
        if (Recovers)
            characters = encoding.WithReferences(characters);
        else
            encoding.Check(characters);
        if (lineEnding is not null)
            characters = characters.ToString().Replace("\n", lineEnding, StringComparison.Ordinal);
        if (text is not null)
            WriteText(characters);
        else
            Encode(characters, isLast: false);
        ArrayPool<char>.Shared.Return(buffer);
    }

    /// <summary>Brings an encoding that has shift states back to its first.</summary>
    public void Finish()
    {
        if (_encoder is not null)
            Encode([], isLast: true);
    }

    private void WriteText(ReadOnlySpan<char> characters)
    {
        try
        {
            text!.Write(characters);
        }
        catch (IOException e)
        {
            throw OutputFailure.Of(e);
        }
    }

    private void Encode(ReadOnlySpan<char> characters, bool isLast)
    {
        _encoder ??= encoding.Encoding.GetEncoder();
        Span<byte> room = bytes!.GetSpan(encoding.Encoding.GetMaxByteCount(characters.Length));
        bytes.Advance(_encoder.GetBytes(characters, room, isLast));
    }
}
