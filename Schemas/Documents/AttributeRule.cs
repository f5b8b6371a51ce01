namespace Xslt.Schemas.Documents;

/// <summary>An attribute that a row of the <see cref="SyntaxTable"/> allows.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsRequired">Whether it must be there.</param>
/// <param name="Type">
/// A word that <see cref="Expected"/> knows, or keywords with <c>|</c> between them. If the first is <c>#all</c>, the
/// value is that or a list of the others.
/// </param>
internal sealed record AttributeRule(string Name, bool IsRequired, string Type)
{
    public static AttributeRule Parse(string text)
    {
        string[] parts = text.Split(':');
        return new(parts[0].TrimEnd('?'), parts[0][^1] != '?', parts[1]);
    }

    public string Normalize(ReadOnlySpan<char> value) =>
        (Type == "text" ? value : XmlCharacters.Collapse(value)).ToString();

    /// <summary>What the value should have been, or null if it is right.</summary>
    public string? Expected(string value) => Type switch
    {
        "text" or "token" => null,
        "uri" => value.Length > 0 ? null : "a namespace URI. For no namespace, leave the attribute out",
        "name" => XmlCharacters.IsNCName(value) ? null : "a name with no colon",
        "qname" => IsQName(value) ? null : "a name",
        "qnames" => Array.TrueForAll(XmlCharacters.Tokens(value), IsQName) ? null : "a list of names",
        "boolean" => value is "true" or "false" or "1" or "0" ? null : "true or false",
        "count" => ParseCount(value) >= 0 ? null : "a whole number that is not negative",
        "positive" => ParseCount(value) > 0 ? null : "a whole number above zero",
        "limit" => value == "unbounded" || ParseCount(value) >= 0 ? null : "a whole number or unbounded",
        _ => ExpectedKeywords(value, Type.Split('|')),
    };

    /// <summary>An <c>xs:nonNegativeInteger</c>, or -1. One that nothing could count up to is made smaller.</summary>
    public static long ParseCount(string text)
    {
        const long Largest = long.MaxValue / 16;
        ReadOnlySpan<char> digits = text is ['+' or '-', ..] ? text.AsSpan(1) : text;
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
            return -1;
        long count = 0;
        foreach (char digit in digits)
            count = Math.Min((count * 10) + (digit - '0'), Largest);
        return text[0] == '-' && count > 0 ? -1 : count;
    }

    private static bool IsQName(string text) => XmlCharacters.TrySplitQName(text, out _, out _);

    private static string? ExpectedKeywords(string value, string[] keywords)
    {
        if (keywords.Contains(value))
            return null;
        if (keywords[0] != "#all")
            return Wording.Alternatives(keywords);
        string[] members = keywords[1..];
        return XmlCharacters.Tokens(value).All(members.Contains)
            ? null
            : $"#all, or some of {string.Join(", ", members)}";
    }
}
