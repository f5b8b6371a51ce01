using System.Text;

namespace XPath.Core.Reading.Xml;

/// <summary>Chooses the encoding of an entity from its first bytes (XML 1.0 §4.3.3 and appendix F).</summary>
internal static class XmlEncoding
{
    private const int LongestDeclaration = 1024;

    /// <summary>Sets the decoder's encoding. Gives null, or the reason why the entity cannot be decoded.</summary>
    public static string? Choose(TextDecoder decoder)
    {
        if (decoder.IsText)
            return null;
        Encoding? marked = decoder.ReadByteOrderMark();
        Encoding family = marked ?? FamilyOf(decoder.Peek(4));
        if (decoder.GivenEncoding is { } given)
            return UseGiven(decoder, given, marked ?? (Width(family) > 1 ? family : null));
        decoder.EncodingSetting = "declare its encoding, as in <?xml version=\"1.0\" encoding=\"windows-1252\"?>";
        ReadOnlySpan<byte> head = Head(decoder, family is UTF8Encoding);
        Span<char> characters = stackalloc char[head.Length + 1];
        ReadOnlySpan<char> name = DeclaredName(characters[..family.GetChars(head, characters)]);
        Encoding? declared = name.IsEmpty ? family : Encodings.Find(name);
        if (declared is null)
            return $"The encoding {name} is not supported";

        // "UTF-16" leaves the order of the bytes open, and the first bytes have settled it.
        bool isWide = family is UnicodeEncoding or UTF32Encoding;
        bool agrees = isWide || marked is not null
            ? Width(declared) == Width(family) && (isWide || declared is UTF8Encoding)
            : Width(declared) == 1;
        if (!agrees)
        {
            return $"The declaration says {name}, but the bytes are {family.WebName.ToUpperInvariant()}. "
                + "Correct the declaration, or save the file in the encoding that it declares";
        }
        decoder.Use(isWide ? family : declared);
        return null;
    }

    /// <summary>
    /// Whether the bytes start with an XML declaration, in ASCII or in a wide encoding without a mark.
    /// </summary>
    public static bool IsDeclared(TextDecoder decoder) =>
        decoder.Peek(6) is [0x3C, 0x3F, 0x78, 0x6D, 0x6C, <= 0x20, ..]
            or [0x3C, 0, 0x3F, 0, ..]
            or [0, 0x3C, 0, 0x3F, ..];

    /// <summary>RFC 7303 §3.2. Where the first bytes show the encoding, they count for more than its name.</summary>
    private static string? UseGiven(TextDecoder decoder, string name, Encoding? evident)
    {
        if ((evident ?? Encodings.Find(name)) is not { } encoding)
            return $"The encoding {name} is not supported";
        decoder.Use(encoding);
        return null;
    }

    private static int Width(Encoding encoding) => encoding is UnicodeEncoding ? 2 : encoding is UTF32Encoding ? 4 : 1;

    private static Encoding FamilyOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0, 0, 0, 0x3C, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0x3C, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0x3C, 0, _, ..] => Encoding.BigEndianUnicode,
        [0x3C, 0, _, 0, ..] => Encoding.Unicode,
        [0x4C, 0x6F, 0xA7, 0x94, ..] => Encodings.Find("IBM037")!,
        _ => Encoding.UTF8,
    };

    /// <summary>Enough bytes to hold the declaration. A slow stream is not kept waiting for more than that.</summary>
    private static ReadOnlySpan<byte> Head(TextDecoder decoder, bool extendsAscii)
    {
        ReadOnlySpan<byte> head = decoder.Peek(extendsAscii ? 4 : LongestDeclaration);
        if (extendsAscii && !head.StartsWith("<?xm"u8))
            return [];
        for (int seen = 0; seen < head.Length && head.Length < LongestDeclaration && !head.Contains((byte)'>');)
        {
            seen = head.Length;
            head = decoder.Peek(seen + 1);
        }
        if (extendsAscii && head.IndexOf((byte)'>') is >= 0 and int end)
            head = head[..end];
        return head[..Math.Min(head.Length, LongestDeclaration)];
    }

    /// <summary>Only looks for the name: <see cref="XmlDeclaration"/> checks the syntax after decoding.</summary>
    private static ReadOnlySpan<char> DeclaredName(ReadOnlySpan<char> head)
    {
        if (!XmlDeclaration.Starts(head))
            return [];
        if (head.IndexOf('>') is >= 0 and int end)
            head = head[..end];
        int keyword = head.IndexOf("encoding");
        head = keyword < 0 ? [] : head[keyword..];
        head = head[(head.IndexOfAny('"', '\'') + 1)..];
        return head[..Math.Max(0, head.IndexOfAny('"', '\''))];
    }
}
