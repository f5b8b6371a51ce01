using System.Globalization;

namespace XPath.Core.Reading.Json;

/// <summary>The escape sequences of JSON strings (RFC 8259 §7).</summary>
internal static class JsonEscapes
{
    private const string Letters = "\"\\/bfnrt";
    private const string Meanings = "\"\\/\b\f\n\r\t";

    /// <summary>The shortest escape for a code unit.</summary>
    public static string Of(char c) =>
        Meanings.IndexOf(c) is >= 0 and int index ? $"\\{Letters[index]}" : $"\\u{(int)c:X4}";

    /// <summary>Reads the escape at the start of a text and gives its length, or 0 if it is not one.</summary>
    public static int Read(ReadOnlySpan<char> text, out char c)
    {
        c = '\0';
        if (text.Length >= 2 && Letters.IndexOf(text[1]) is >= 0 and int index)
        {
            c = Meanings[index];
            return 2;
        }
        // TryParse would pass over a U+0000 at the end of the digits.
        if (text is not [_, 'u', _, _, _, not '\0', ..])
            return 0;
        if (!ushort.TryParse(text[2..6], NumberStyles.AllowHexSpecifier, Invariant.Numbers, out ushort unit))
            return 0;
        c = (char)unit;
        return 6;
    }
}
