using System.Text;

namespace XPath.Core.Resources;

/// <summary>Percent-encoding (RFC 3986 §2.1).</summary>
internal static class PercentEncoding
{
    private const string Digits = "0123456789ABCDEF";

    /// <summary>Encodes the UTF-8 of each character, unless its first code unit is to be kept.</summary>
    public static string Encode(string text, Func<char, bool> isKept)
    {
        var encoded = new StringBuilder(text.Length);
        Span<byte> octets = stackalloc byte[4];
        for (int i = 0, length; i < text.Length; i += length)
        {
            Rune.DecodeFromUtf16(text.AsSpan(i), out Rune rune, out length);
            if (isKept(text[i]))
            {
                encoded.Append(text, i, length);
                continue;
            }
            foreach (byte octet in octets[..rune.EncodeToUtf8(octets)])
                encoded.Append('%').Append(Digits[octet >> 4]).Append(Digits[octet & 0xF]);
        }
        return encoded.Length == text.Length ? text : encoded.ToString();
    }

    /// <summary>Encodes all but printable ASCII, as HTML asks (F&amp;O 4.0 <c>fn:escape-html-uri</c>).</summary>
    public static string EncodeForHtml(string uri) => Encode(uri, c => c is >= ' ' and <= '~');

    /// <summary>Encodes what an IRI may have and a URI may not (RFC 3987 §3.1).</summary>
    public static string EncodeIri(string iri) =>
        Encode(iri, c => c is > ' ' and <= '~' && !"<>\"{}|\\^`".Contains(c));

    /// <summary>Decodes, with U+FFFD for whatever is malformed or no character (F&amp;O 4.0 §7.1).</summary>
    public static string Decode(string text)
    {
        List<byte> octets = [];
        ReadOnlySpan<byte> rest = Encoding.UTF8.GetBytes(text);
        while (rest.IndexOf((byte)'%') is >= 0 and int percent)
        {
            octets.AddRange(rest[..percent]);
            ReadOnlySpan<byte> digits = rest[(percent + 1)..Math.Min(percent + 3, rest.Length)];
            bool isValid = digits is [var high, var low] && char.IsAsciiHexDigit((char)high)
                && char.IsAsciiHexDigit((char)low);
            octets.AddRange(isValid ? Convert.FromHexString(digits) : "\uFFFD"u8);
            rest = rest[(percent + 1 + digits.Length)..];
        }
        octets.AddRange(rest);
        string decoded = Encoding.UTF8.GetString([.. octets]);
        return string.Concat(decoded.Select(c => IsPermitted(c) ? c : '\uFFFD'));

        static bool IsPermitted(char c) => char.IsSurrogate(c) || XmlCharacters.IsCharacterOfXml10(c);
    }
}
