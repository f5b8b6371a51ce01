namespace XPath.Core.Output;

/// <summary>Makes text fit into a comment or a processing instruction (XSLT 4.0 §11.6, §11.8).</summary>
internal static class MarkupContent
{
    public static string OfComment(string text)
    {
        // Replace does not look again at what it has put in, so "---" takes two passes.
        text = text.Replace("--", "- -", StringComparison.Ordinal).Replace("--", "- -", StringComparison.Ordinal);
        return text.EndsWith('-') ? text + " " : text;
    }

    public static string OfInstruction(ReadOnlySpan<char> data) =>
        data.TrimStart(XmlCharacters.WhitespaceCharacters).ToString().Replace("?>", "? >", StringComparison.Ordinal);
}
