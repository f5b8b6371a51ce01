using System.Text;
using XPath.Core.Reading;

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

    /// <summary>Decodes, with U+FFFD for whatever is malformed or no character (F&amp;O 4.0 §7.1).</summary>
    public static string Decode(string text)
    {
        List<byte> octets = [];
        ReadOnlySpan<char> rest = text;
        while (rest.IndexOf('%') is >= 0 and int percent)
        {
            octets.AddRange(Encoding.UTF8.GetBytes(rest[..percent].ToString()));
            rest = rest[(percent + 1)..];
            bool isValid = rest.Length >= 2 && char.IsAsciiHexDigit(rest[0]) && char.IsAsciiHexDigit(rest[1]);
            octets.AddRange(isValid ? Convert.FromHexString(rest[..2]) : "\uFFFD"u8);
            for (int i = 0; i < 2 && !rest.IsEmpty; i++)
                rest = rest[(rest.Length > 1 && char.IsHighSurrogate(rest[0]) ? 2 : 1)..];
        }
        return TextResource.ReplaceForbidden(string.Concat(Encoding.UTF8.GetString([.. octets]), rest));
    }
}
