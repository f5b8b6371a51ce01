using System.Text;

namespace XPath.Core.Resources;

/// <summary>Percent-encoding (RFC 3986 §2.1).</summary>
internal static class PercentEncoding
{
    private const string Digits = "0123456789ABCDEF";

    /// <summary>Encodes the UTF-8 of every character but the ASCII ones that are to be kept.</summary>
    public static string Encode(string text, Func<char, bool> isKept)
    {
        var encoded = new StringBuilder(text.Length);
        foreach (byte octet in Encoding.UTF8.GetBytes(text))
        {
            if (octet < 0x80 && isKept((char)octet))
                encoded.Append((char)octet);
            else
                encoded.Append('%').Append(Digits[octet >> 4]).Append(Digits[octet & 0xF]);
        }
        return encoded.Length == text.Length ? text : encoded.ToString();
    }
}
