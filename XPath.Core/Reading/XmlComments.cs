namespace XPath.Core.Reading;

/// <summary>Makes text fit into a comment.</summary>
internal static class XmlComments
{
    /// <summary>
    /// It replaces twice, as a replacement does not look again at the hyphen that it has just written.
    /// </summary>
    public static string SeparateHyphens(string text) =>
        text.Replace("--", "- -", StringComparison.Ordinal).Replace("--", "- -", StringComparison.Ordinal);
}
