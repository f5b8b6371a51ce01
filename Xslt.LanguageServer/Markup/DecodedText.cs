using System.Net;
using System.Text;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Markup;

/// <summary>
/// An attribute value or a run of text with its references replaced, and the way between its offsets and those of the
/// document. A reference to an entity of the DTD becomes a space.
/// </summary>
internal sealed class DecodedText
{
    /// <summary>The offset in the document of each character and of the end. Null if nothing was replaced.</summary>
    private readonly List<int>? _offsets;

    public DecodedText(string document, TextSpan span, bool hasReferences = true)
    {
        (Span, Text) = (span, span.In(document));
        if (!hasReferences || !Text.Contains('&'))
            return;
        var decoded = new StringBuilder();
        _offsets = [];
        for (int at = 0; at < Text.Length;)
        {
            int length = Math.Max(ReferenceLength(Text.AsSpan(at)), 1);
            decoded.Append(length == 1 ? Text.AsSpan(at, 1) : Replace(Text.Substring(at, length)));
            while (_offsets.Count < decoded.Length)
                _offsets.Add(span.Start + at);
            at += length;
        }
        _offsets.Add(span.End);
        Text = decoded.ToString();
    }

    public string Text { get; }

    /// <summary>Where it is written in the document.</summary>
    public TextSpan Span { get; }

    /// <summary>The length of the reference that a text starts with, or 0.</summary>
    public static int ReferenceLength(ReadOnlySpan<char> text)
    {
        if (text is not ['&', _, ..])
            return 0;
        int start = text[1] == '#' ? 2 : 1, end = start;
        while (end < text.Length && XmlCharacters.IsNameCharacter(text[end]))
            end++;
        return end > start && text[end..] is [';', ..] ? end + 1 : 0;
    }

    /// <summary>Where some of its characters are written in the document.</summary>
    public TextSpan InDocument(int start, int end) =>
        _offsets is null ? new(Span.Start + start, Span.Start + end) : new(_offsets[start], _offsets[end]);

    public int FromDocument(int offset) => _offsets?.BinarySearch(offset) switch
    {
        null => offset - Span.Start,
        >= 0 and int exact => exact,
        int after => ~after - 1,
    };

    private static string Replace(string reference) =>
        reference is "&lt;" or "&gt;" or "&amp;" or "&quot;" or "&apos;" or [_, '#', ..]
            ? WebUtility.HtmlDecode(reference)
            : " ";
}
