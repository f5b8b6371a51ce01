using System.Globalization;
using System.Text;

namespace XPath.Core.Reading;

/// <summary>Finds encodings by name and by byte-order mark, without registering anything in the host process.</summary>
internal static class Encodings
{
    /// <summary>The one code page that has all of Unicode.</summary>
    private const int Gb18030 = 54936;

    /// <summary>The encoding with this name, or null. The code pages are loaded only if it is one of theirs.</summary>
    public static Encoding? Find(ReadOnlySpan<char> name) =>
        Ascii.EqualsIgnoreCase(name, "UTF-8") ? Encoding.UTF8
        : Ascii.EqualsIgnoreCase(name, "ISO-8859-1") ? Encoding.Latin1
        : FindRare(name.ToString());

    /// <summary>As <see cref="Find"/>, for the places that take only a name which XML allows.</summary>
    public static Encoding? Named(string name) => IsName(name) ? Find(name) : null;

    /// <summary>The production EncName (XML §4.3.3).</summary>
    public static bool IsName(ReadOnlySpan<char> name)
    {
        foreach (char c in name)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('.' or '_' or '-'))
                return false;
        }
        return !name.IsEmpty && char.IsAsciiLetter(name[0]);
    }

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

    /// <summary>
    /// A copy that treats what it cannot convert as given. By default .NET puts a similar character or a question mark,
    /// and a code page of several bytes ignores a fallback that is set on its decoder.
    /// </summary>
    public static Encoding With(this Encoding encoding, EncoderFallback encoder, DecoderFallback decoder)
    {
        var copy = (Encoding)encoding.Clone();
        (copy.EncoderFallback, copy.DecoderFallback) = (encoder, decoder);
        return copy;
    }

    /// <summary>
    /// Where the text has the first of the private-use characters that .NET gives for the bytes that a code page leaves
    /// unassigned, or -1. Those that a code page sets aside for its users' own characters come before them.
    /// </summary>
    public static int IndexOfUnassigned(this Encoding encoding, ReadOnlySpan<char> text)
    {
        if (encoding is UTF8Encoding or UnicodeEncoding or UTF32Encoding or { CodePage: Gb18030 })
            return -1;
        return text.IndexOfAnyInRange(encoding.IsSingleByte ? '\uF700' : '\uF870', '\uF8FE');
    }

    private static Encoding? FindRare(string name)
    {
        if (!name.StartsWith("UTF", StringComparison.OrdinalIgnoreCase) && FindCodePage(name) is { } codePage)
            return codePage;
        try
        {
            return Encoding.GetEncoding(Ascii.EqualsIgnoreCase(name, "UTF8") ? "UTF-8" : name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>.NET knows only some of the names that go by number: cp1252, but not cp1251 or IBM1047.</summary>
    private static Encoding? FindCodePage(string name)
    {
        EncodingProvider pages = CodePagesEncodingProvider.Instance;
        if (pages.GetEncoding(Ascii.EqualsIgnoreCase(name, "Windows-31J") ? "Shift_JIS" : name) is { } named)
            return named;
        int digits = name.AsSpan().IndexOfAnyInRange('0', '9');
        if (digits <= 0 || name[..digits].ToUpperInvariant() is not ("CP" or "IBM" or "MS" or "WINDOWS-"))
            return null;
        bool isNumber = ushort.TryParse(name.AsSpan(digits), NumberStyles.None, Invariant.Numbers, out ushort number);
        return isNumber && number > 0 ? pages.GetEncoding(number) : null;
    }
}
