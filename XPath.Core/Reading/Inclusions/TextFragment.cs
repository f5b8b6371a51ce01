using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using XPath.Core.Text;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Inclusions;

/// <summary>
/// Takes a part of a text by a fragment identifier of RFC 5147, such as <c>line=10,20</c> or <c>char=5,;length=80</c>.
/// Positions lie between lines or characters, so the first is 0.
/// </summary>
internal static class TextFragment
{
    /// <summary>The part, or null if the text fails a check that the identifier has.</summary>
    public static string? Select(string text, string identifier, Node include)
    {
        string[] parts = identifier.Split(';');
        if (parts[0].Split('=') is not [var unit and ("line" or "char"), var range]
            || range.Split(',') is not { Length: <= 2 } ends || range is "" or ",")
        {
            throw Invalid();
        }

        long start = Number(ends[0], 0), end = Number(ends[^1], int.MaxValue);
        if (end < start)
            throw Invalid();
        if (!parts.Skip(1).All(Holds))
            return null;
        return unit == "char"
            ? Codepoints.Slice(text, start, end - start).ToString()
            : text[StartOfLine(text, start)..StartOfLine(text, end)];

        // A check may end with the name of an encoding.
        bool Holds(string check) => check.Split(',')[0].Split('=') switch
        {
            ["length", var length] => Number(length, -1) == Codepoints.Count(text),
            ["md5", var digest] => Ascii.EqualsIgnoreCase(digest, Md5Of(text)),
            _ => throw Invalid(),
        };

        long Number(string digits, int absent) => digits.Length == 0 ? absent
            : int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
            : throw Invalid();

        ProcessingException Invalid() => Includer.Error(
            include, $"Expected a fragid such as line=2,5 or char=10, but found {StringValues.Quote(identifier)}");
    }

    private static int StartOfLine(string text, long line)
    {
        int offset = 0;
        for (; line > 0 && offset < text.Length; line--)
            offset = text.IndexOf('\n', offset) is >= 0 and int end ? end + 1 : text.Length;
        return offset;
    }

    [SuppressMessage("Security", "CA5351", Justification = "RFC 5147 requires MD5")]
    private static string Md5Of(string text) => Convert.ToHexString(MD5.HashData(Encoding.UTF8.GetBytes(text)));
}
