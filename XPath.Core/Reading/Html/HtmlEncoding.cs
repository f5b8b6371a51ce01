using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace XPath.Core.Reading.Html;

/// <summary>Chooses the encoding of HTML bytes (HTML §13.2.3.2).</summary>
internal static class HtmlEncoding
{
    private const int PrescanLength = 1024;

    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\r\n\"';/");

    /// <summary>
    /// Decodes by a byte-order mark, the given name, a <c>meta</c> element, or the look of the bytes.
    /// </summary>
    public static string Decode(ReadOnlyMemory<byte> bytes, string? name)
    {
        Encoding? given = name is null ? null : Find(name);
        if (name is not null && given is null)
            throw ErrorCode.FODC0011.Error($"The encoding {StringValues.Quote(name)} is not supported");
        using var decoder = new TextDecoder(bytes) { Replaces = true };
        decoder.Use(decoder.ReadByteOrderMark() ?? given
            ?? Prescan(Encoding.Latin1.GetString(bytes.Span[..Math.Min(bytes.Length, PrescanLength)]))
            ?? (Utf8.IsValid(bytes.Span) ? Encoding.UTF8 : Find("windows-1252")!));
        return decoder.ReadToEnd();
    }

    /// <summary>On the web, some names mean a larger encoding than in .NET (Encoding Standard §4.2).</summary>
    private static Encoding? Find(ReadOnlySpan<char> name)
    {
        Encoding? encoding = Encodings.Find(name);
        return encoding?.WebName switch
        {
            "us-ascii" or "iso-8859-1" => Encodings.Find("windows-1252"),
            "iso-8859-9" => Encodings.Find("windows-1254"),
            "euc-kr" => Encodings.Find("windows-949"),
            "gb2312" => Encodings.Find("GB18030"),
            _ => encoding,
        };
    }

    private static Encoding? Prescan(ReadOnlySpan<char> text)
    {
        while (SkipPast(ref text, "<"))
        {
            if (text.StartsWith("!--"))
                text = SkipPast(ref text, "-->") ? text : [];
            if (!text.StartsWith("meta", StringComparison.OrdinalIgnoreCase))
                continue;
            ReadOnlySpan<char> tag = text[..Math.Max(0, text.IndexOf('>'))];
            if (!SkipPast(ref tag, "charset") || !SkipPast(ref tag, "="))
                continue;
            tag = tag.TrimStart(" \t\r\n\"'");

            // Bytes in which this could be read are not UTF-16 or UTF-32, whatever it says.
            if (Find(tag.IndexOfAny(NameEnds) is >= 0 and int end ? tag[..end] : tag) is { } declared)
                return declared is UnicodeEncoding or UTF32Encoding ? Encoding.UTF8 : declared;
        }
        return null;
    }

    private static bool SkipPast(ref ReadOnlySpan<char> text, string word)
    {
        int index = text.IndexOf(word, StringComparison.OrdinalIgnoreCase);
        text = index < 0 ? text : text[(index + word.Length)..];
        return index >= 0;
    }
}
