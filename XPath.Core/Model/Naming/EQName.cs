namespace XPath.Core.Model.Naming;

/// <summary>A name as it is written: <c>local</c>, <c>prefix:local</c> or <c>Q{uri}local</c>.</summary>
/// <param name="Prefix">Empty where there is none.</param>
/// <param name="Uri">Null unless it is written in braces.</param>
/// <param name="Local">The local name.</param>
internal readonly record struct EQName(string Prefix, string? Uri, string Local)
{
    /// <summary>Whether this is a bare NCName, whose namespace depends on what it names.</summary>
    public bool IsUnqualified => Prefix.Length == 0 && Uri is null;

    /// <summary>Parses text that may have whitespace around it. Null where it is not a name.</summary>
    public static EQName? Parse(string text)
    {
        text = XmlCharacters.Trim(text);
        string? uri = null;
        if (text.StartsWith("Q{", StringComparison.Ordinal) && text.IndexOfAny(['{', '}'], 2) is > 0 and var end
            && text[end] == '}')
        {
            uri = XmlCharacters.Collapse(text.AsSpan(2, end - 2)).ToString();
            text = text[(end + 1)..];
        }
        return XmlCharacters.TrySplitQName(text, out string prefix, out string local)
            && (prefix.Length == 0 || uri != "") ? new(prefix, uri, local) : null;
    }

    /// <summary>The expanded name, or null if the prefix is not bound.</summary>
    public QName? Resolve(NamespaceScope namespaces, string defaultNamespace = "") =>
        (Uri ?? (Prefix.Length == 0 ? defaultNamespace : namespaces.Lookup(Prefix))) is { } uri
            ? QName.Of(Prefix, uri, Local)
            : null;
}
