using System.Text;

namespace XPath.Core.Reading;

/// <summary>Finds encodings by name and by byte-order mark, without registering anything in the host process.</summary>
internal static class Encodings
{
    /// <summary>The encoding with this name, or null. The code pages are loaded only if it is one of theirs.</summary>
    public static Encoding? Find(ReadOnlySpan<char> name) =>
        Ascii.EqualsIgnoreCase(name, "UTF-8") ? Encoding.UTF8
        : Ascii.EqualsIgnoreCase(name, "ISO-8859-1") ? Encoding.Latin1
        : FindRare(name.ToString());

    /// <summary>The encoding whose byte-order mark the bytes start with, or null.</summary>
    public static Encoding? OfByteOrderMark(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding? FindRare(string name)
    {
        if (!name.StartsWith("UTF-", StringComparison.OrdinalIgnoreCase)
            && CodePagesEncodingProvider.Instance.GetEncoding(name) is { } codePage)
        {
            return codePage;
        }
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
