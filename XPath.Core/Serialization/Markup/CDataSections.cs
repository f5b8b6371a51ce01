using System.Text;
using XPath.Core.Serialization.Characters;

namespace XPath.Core.Serialization.Markup;

/// <summary>Writes text as CDATA sections (Serialization 4.0 §5.1.8).</summary>
internal static class CDataSections
{
    /// <summary>A section ends before a character that needs a reference, and in the middle of <c>]]&gt;</c>.</summary>
    public static void Write(ReadOnlySpan<char> text, Escaping outside, Utf8Writer output)
    {
        int start = 0;
        for (int i = 0, length; i < text.Length; i += length)
        {
            Rune.DecodeFromUtf16(text[i..], out Rune rune, out length);
            if (rune.Value == '>' && text[start..i].EndsWith("]]"))
            {
                WriteSection(text[start..i], output);
                start = i;
            }
            else if (rune.Value is < ' ' or > '~' && NeedsReference(rune, outside, output))
            {
                WriteSection(text[start..i], output);
                output.Write(text.Slice(i, length), outside);
                start = i + length;
            }
        }
        WriteSection(text[start..], output);
    }

    private static bool NeedsReference(Rune rune, Escaping outside, Utf8Writer output) =>
        (rune.IsBmp && outside.Of((char)rune.Value) is not null) || !output.Encoding.CanEncode(rune.Value);

    private static void WriteSection(ReadOnlySpan<char> text, Utf8Writer output)
    {
        if (text.IsEmpty)
            return;
        output.Write("<![CDATA["u8);
        output.Write(text);
        output.Write("]]>"u8);
    }
}
