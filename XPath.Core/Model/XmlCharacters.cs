using System.Buffers;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace XPath.Core.Model;

/// <summary>The character classes of XML 1.0 (fifth edition) §2.2 and §2.3, whose names are those of XML 1.1.</summary>
internal static class XmlCharacters
{
    public const string WhitespaceCharacters = " \t\r\n";

    private static readonly char[] Separators = [.. WhitespaceCharacters];

    public static readonly SearchValues<char> Whitespace = SearchValues.Create(WhitespaceCharacters);

    public static bool IsWhitespace(int c) => c is ' ' or '\n' or '\t' or '\r';

    public static bool IsWhitespace(ReadOnlySpan<char> text) =>
        text.IsEmpty || (text[0] <= ' ' && !text.ContainsAnyExcept(Whitespace));

    /// <summary>Whether a code point is a character of XML 1.1, which has the most.</summary>
    public static bool IsCharacter(int c) => c is (>= 1 and <= 0xD7FF) or (>= 0xE000 and <= 0xFFFD)
        or (>= 0x10000 and <= 0x10FFFF);

    /// <summary>XML 1.0 lacks most of the control characters that XML 1.1, and so a string, may have.</summary>
    public static bool IsCharacterOfXml10(int c) => c < ' ' ? IsWhitespace(c) : IsCharacter(c);

    /// <summary>Where a text first has something that is no character, such as half a surrogate pair, or -1.</summary>
    public static int IndexOfNonCharacter(ReadOnlySpan<char> text)
    {
        for (int i = 0; text[i..].IndexOfAnyExceptInRange('\u0001', '\uD7FF') is >= 0 and int plain; i++)
        {
            i += plain;
            if (i + 1 < text.Length && char.IsSurrogatePair(text[i], text[i + 1]))
                i++;
            else if (!IsCharacter(text[i]))
                return i;
        }
        return -1;
    }

    /// <summary>A text with U+FFFD for all that is no character.</summary>
    public static string ReplaceNonCharacters(string text)
    {
        char[]? copy = null;
        for (int i = 0; IndexOfNonCharacter(text.AsSpan(i)) is >= 0 and int good; i += good + 1)
            (copy ??= text.ToCharArray())[i + good] = '\uFFFD';
        return copy is null ? text : new string(copy);
    }

    /// <summary>Whether a code point can start a name without a colon.</summary>
    public static bool IsNameStart(int c) => c < 0x80
        ? char.IsAsciiLetter((char)c) || c == '_'
        : c is (>= 0xC0 and <= 0x2FF and not 0xD7 and not 0xF7) or (>= 0x370 and <= 0x1FFF and not 0x37E)
            or 0x200C or 0x200D or (>= 0x2070 and <= 0x218F) or (>= 0x2C00 and <= 0x2FEF) or (>= 0x3001 and <= 0xD7FF)
            or (>= 0xF900 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFFD) or (>= 0x10000 and <= 0xEFFFF);

    /// <summary>Whether a code point can continue a name without a colon.</summary>
    public static bool IsNameCharacter(int c) => IsNameStart(c)
        || c is (>= '0' and <= '9') or '-' or '.' or 0xB7 or (>= 0x300 and <= 0x36F) or 0x203F or 0x2040;

    /// <summary>The length of the NCName that the text starts with, or 0.</summary>
    public static int NCNameLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && (char.IsAsciiLetter(text[length]) || (length > 0 && text[length] is '.' or '-')))
            length++;
        foreach (Rune rune in text[length..].EnumerateRunes())
        {
            if (!(length == 0 ? IsNameStart(rune.Value) : IsNameCharacter(rune.Value)))
                break;
            length += rune.Utf16SequenceLength;
        }
        return length;
    }

    public static bool IsNCName(ReadOnlySpan<char> text) => !text.IsEmpty && NCNameLength(text) == text.Length;

    /// <summary>The production Nmtoken.</summary>
    public static bool IsNameToken(ReadOnlySpan<char> text)
    {
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (rune.Value != ':' && !IsNameCharacter(rune.Value))
                return false;
        }
        return !text.IsEmpty;
    }

    /// <summary>Splits a lexical QName. False where the text is not one.</summary>
    public static bool TrySplitQName(string text, out string prefix, out string local)
    {
        int colon = text.IndexOf(':');
        prefix = colon < 0 ? "" : text[..colon];
        local = text[(colon + 1)..];
        return IsNCName(local) && (colon < 0 || IsNCName(prefix));
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.IsEmpty || (text[0] > ' ' && text[^1] > ' ') ? text : text.Trim(WhitespaceCharacters);

    public static string Trim(string text) => Trim(text.AsSpan()) is var trimmed && trimmed.Length < text.Length
        ? trimmed.ToString()
        : text;

    /// <summary>The whitespace-separated tokens.</summary>
    public static string[] Tokens(string text) =>
        text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Trims, and turns each inner run of whitespace into one space.</summary>
    public static ReadOnlySpan<char> Collapse(ReadOnlySpan<char> text)
    {
        text = Trim(text);
        int plain = CollapsedLength(text);
        if (plain == text.Length)
            return text;
        char[] collapsed = new char[text.Length];
        for (int length = 0; ; plain = CollapsedLength(text))
        {
            text[..plain].CopyTo(collapsed.AsSpan(length));
            length += plain;
            if (plain == text.Length)
                return collapsed.AsSpan(0, length);
            collapsed[length++] = ' ';
            text = text[plain..].TrimStart(WhitespaceCharacters);
        }
    }

    /// <summary>How much of a trimmed text comes before the first whitespace that is not one space.</summary>
    private static int CollapsedLength(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<char, ushort>(text);
        int length = 0;
        for (var space = Vector128.Create((ushort)' '); length + Vector128<ushort>.Count < units.Length;)
        {
            Vector128<ushort> these = Vector128.Create(units[length..]), next = Vector128.Create(units[(length + 1)..]);
            if (Vector128.LessThanAny(these, space) || Vector128.LessThanOrEqualAny(Vector128.Max(these, next), space))
                break;
            length += Vector128<ushort>.Count;
        }

        while (length < text.Length && (text[length] == ' ' ? !IsWhitespace(text[length + 1]) : !IsWhitespace(text[length])))
            length++;
        return length;
    }
}
