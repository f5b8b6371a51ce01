namespace XPath.Core.Reading.Xml;

/// <summary>The XML declaration of a document (XML 1.0 §2.8) or the text declaration of an entity (§4.3.1).</summary>
internal readonly record struct XmlDeclaration(bool IsVersion11, bool IsStandalone)
{
    public static bool Starts(ReadOnlySpan<char> text) =>
        text.Length > 5 && text.StartsWith("<?xml") && XmlCharacters.IsWhitespace(text[5]);

    /// <summary>Reads what stands between <c>&lt;?xml</c> and <c>?&gt;</c>. Gives null, or what is wrong.</summary>
    public static string? Parse(ReadOnlySpan<char> text, bool isOfDocument, out XmlDeclaration declaration)
    {
        bool hasVersion = TryRead(ref text, "version", out ReadOnlySpan<char> version);
        bool hasEncoding = TryRead(ref text, "encoding", out ReadOnlySpan<char> encoding);
        bool hasStandalone = TryRead(ref text, "standalone", out ReadOnlySpan<char> standalone);
        declaration = new(version is "1.1", standalone is "yes");
        if (!XmlCharacters.IsWhitespace(text))
        {
            return $"Found {StringValues.Quote(XmlCharacters.Trim(text))} in the XML declaration, which takes version, "
                + "encoding and standalone, in this order and with quoted values";
        }
        if (isOfDocument && !hasVersion)
            return "The XML declaration must start with version=\"1.0\"";
        if (!isOfDocument && (!hasEncoding || hasStandalone))
            return "The declaration of an external entity must give its encoding, and must not give standalone";
        if (hasVersion && (version is not ['1', '.', _, ..] || version[2..].ContainsAnyExceptInRange('0', '9')))
            return $"The XML version {StringValues.Quote(version)} is not supported: expected 1.0 or 1.1";
        if (hasEncoding && !Encodings.IsName(encoding))
            return $"{StringValues.Quote(encoding)} is not the name of an encoding";
        if (hasStandalone && standalone is not ("yes" or "no"))
            return $"Found standalone={StringValues.Quote(standalone)}, expected \"yes\" or \"no\"";
        return null;
    }

    private static bool TryRead(scoped ref ReadOnlySpan<char> text, string name, out ReadOnlySpan<char> value)
    {
        value = [];
        ReadOnlySpan<char> rest = SkipSpace(text);
        if (rest.Length == text.Length || !rest.StartsWith(name))
            return false;
        rest = SkipSpace(rest[name.Length..]);
        rest = rest.StartsWith('=') ? SkipSpace(rest[1..]) : [];
        if (rest is not ['"' or '\'', ..] || rest[1..].IndexOf(rest[0]) is not (>= 0 and int length))
            return false;
        value = rest.Slice(1, length);
        text = rest[(length + 2)..];
        return true;
    }

    private static ReadOnlySpan<char> SkipSpace(ReadOnlySpan<char> text) =>
        text.TrimStart(XmlCharacters.WhitespaceCharacters);
}
