using System.Text;
using XPath.Core.Reading;

namespace XPath.Core.Serialization.Characters;

/// <summary>An encoding, and which characters it has. It is safe to share between threads.</summary>
internal sealed class OutputEncoding
{
    /// <summary>
    /// For each character of the BMP: 0 until it is asked about, then 1 if it can be encoded and else 2.
    /// </summary>
    private byte[]? _known;

    private OutputEncoding(Encoding encoding)
    {
        Encoding = encoding;
        IsUnicode = encoding is UTF8Encoding or UnicodeEncoding or UTF32Encoding;
    }

    public static OutputEncoding Utf8 { get; } = new(Encoding.UTF8);

    public Encoding Encoding { get; }

    /// <summary>Whether it has every character.</summary>
    public bool IsUnicode { get; }

    /// <summary>Whether its name leaves the order of the bytes open.</summary>
    public bool NeedsByteOrderMark { get; private init; }

    public static OutputEncoding Named(string name)
    {
        Encoding encoding = Encodings.Named(name)
            ?? throw ErrorCode.SESU0007.Error($"The output encoding {StringValues.Quote(name)} is not supported");
        if (encoding is UTF8Encoding)
            return Utf8;

        // Without a byte-order mark, UTF-16 is big-endian (RFC 2781 §4.3).
        if (Ascii.EqualsIgnoreCase(name, "UTF-16"))
            return new(Encoding.BigEndianUnicode) { NeedsByteOrderMark = true };

        var output = new OutputEncoding(encoding.With(new EncoderReplacementFallback(""), encoding.DecoderFallback));

        // Markup and references are written without asking, but some national and mainframe code pages lack a few.
        for (char c = ' '; c <= '~'; c++)
        {
            if (!output.Has(c))
                throw ErrorCode.SESU0007.Error($"The output encoding {name} is not supported: it lacks \"{c}\"");
        }
        return output;
    }

    public bool CanEncode(int c)
    {
        if (c < 0x80 || IsUnicode)
            return true;
        if (c > char.MaxValue)
            return Encoding.GetByteCount(char.ConvertFromUtf32(c)) > 0;
        ref byte known = ref (_known ??= new byte[char.MaxValue + 1])[c];
        if (known == 0)
            known = Has((char)c) ? (byte)1 : (byte)2;
        return known == 1;
    }

    /// <summary>The text with a reference for each character that cannot be encoded, wherever it stands.</summary>
    public ReadOnlySpan<char> WithReferences(ReadOnlySpan<char> text)
    {
        if (IsUnicode)
            return text;
        var written = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
            written.Append(CanEncode(rune.Value) ? rune.ToString() : $"&#x{rune.Value:X};");
        return written.ToString();
    }

    /// <summary>Refuses text with a character that cannot be encoded.</summary>
    public void Check(ReadOnlySpan<char> text)
    {
        while (!IsUnicode && text.IndexOfAnyExceptInRange('\0', '\u007F') is >= 0 and int start)
        {
            Rune.DecodeFromUtf16(text[start..], out Rune rune, out int length);
            if (!CanEncode(rune.Value))
            {
                throw ErrorCode.SERE0008.Error(
                    $"The encoding {Encoding.WebName} lacks the character U+{rune.Value:X4} in "
                    + $"{StringValues.Quote(text[Math.Max(0, start - 20)..])}, where no reference is allowed");
            }
            text = text[(start + length)..];
        }
    }

    private bool Has(char c) =>
        Encoding.GetString(Encoding.GetBytes([c])) is [var same] && same == c && Encoding.IndexOfUnassigned([c]) < 0;
}
