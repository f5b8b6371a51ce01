using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace XPath.Core.Reading.Xml;

/// <summary>Reads the markup that is the same in a DTD and outside it.</summary>
internal static class Markup
{
    /// <summary>
    /// For a stop in the text of an <see cref="XmlInput"/>: the character that a predefined entity (§4.6) or a lone
    /// bracket stands for, and the length of what is written. That is 0 for all else.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (char Character, int Length) PlainCharacterAt(ref char stop) =>
        MemoryMarshal.CreateReadOnlySpan(ref stop, Scan.Padding) switch
        {
            ['&', 'a', 'm', 'p', ';', ..] => ('&', 5),
            ['&', 'l', 't', ';', ..] => ('<', 4),
            ['&', 'g', 't', ';', ..] => ('>', 4),
            ['&', 'q', 'u', 'o', 't', ';', ..] => ('"', 6),
            ['&', 'a', 'p', 'o', 's', ';', ..] => ('\'', 6),
            [']', not (']' or '\0'), ..] => (']', 1),
            _ => default,
        };

    /// <summary>Reads a comment (XML §2.5) whose <c>&lt;!--</c> has been read.</summary>
    public static ReadOnlySpan<char> ReadComment(XmlInput input)
    {
        ReadOnlySpan<char> text = input.ReadUntil("-->", "comment");
        int hyphens = text.IndexOf("--");
        if (hyphens < 0 && text.EndsWith('-'))
            hyphens = text.Length - 1;
        if (hyphens < 0)
            return text;
        int start = input.Position - "-->".Length - text.Length;
        throw input.Error("A comment cannot hold -- or end with --->", start + hyphens);
    }

    /// <summary>Reads a processing instruction (§2.6) whose <c>&lt;?</c> has been read.</summary>
    public static ReadOnlySpan<char> ReadProcessingInstruction(XmlInput input, out string target)
    {
        target = input.ReadNCName("the target of a processing instruction").ToString();
        if (Ascii.EqualsIgnoreCase(target, "xml"))
        {
            throw input.ErrorBefore(
                "An XML declaration is written <?xml version=\"1.0\"?> and must be the very first thing in the file: "
                + "remove any blank line, space or other text before it",
                "<?xml".Length);
        }
        if (input.Skip("?>"))
            return [];
        return input.SkipSpace()
            ? input.ReadUntil("?>", "processing instruction")
            : throw input.Expected($"whitespace or ?> after <?{target}");
    }
}
