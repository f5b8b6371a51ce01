namespace XPath.Core.Text.Collations;

/// <summary>A collation that the host defines by a key: texts compare as their keys do, by code point.</summary>
internal sealed class HostCollation(string uri, Func<string, string> keyOf) : Collation(uri)
{
    /// <summary>The host's collations by their URIs, or null if it has none.</summary>
    public static Dictionary<string, Collation>? All(IDictionary<string, Func<string, string>> keys) => keys.Count == 0
        ? null
        : keys.ToDictionary(each => each.Key, Collation (each) => new HostCollation(each.Key, each.Value));

    public override int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        Codepoint.Compare(KeyOf(left), KeyOf(right));

    public override string KeyOf(ReadOnlySpan<char> text) => keyOf(text.ToString());

    public override int IndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> part, out int length) => throw HasNoParts();

    public override bool StartsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part) => throw HasNoParts();

    public override bool EndsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part) => throw HasNoParts();

    private ProcessingException HasNoParts() => ErrorCode.FOCH0004.Error($"The collation {Uri} cannot match substrings");
}
