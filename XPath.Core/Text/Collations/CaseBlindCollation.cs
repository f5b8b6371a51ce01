namespace XPath.Core.Text.Collations;

/// <summary>The collations that compare lower-cased text by code point (F&amp;O 4.0 §5.3.5 and §5.3.6).</summary>
internal sealed class CaseBlindCollation : Collation
{
    private const string UnicodeUri = StandardPrefix + "unicode-case-insensitive";
    private const string AsciiUri = StandardPrefix + "html-ascii-case-insensitive";

    private readonly bool _isAsciiOnly;

    private CaseBlindCollation(string uri)
        : base(uri) => _isAsciiOnly = uri == AsciiUri;

    /// <summary>Null if the URI is neither collation's.</summary>
    public static Collation? Parse(string uri) => uri is UnicodeUri or AsciiUri ? new CaseBlindCollation(uri) : null;

    public override int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        Codepoint.Compare(KeyOf(left), KeyOf(right));

    public override string KeyOf(ReadOnlySpan<char> text) => _isAsciiOnly ? Fold(text) : CaseMapping.ToLower(text);

    public override int IndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> part, out int length) =>
        Codepoint.IndexOf(Fold(text), Fold(part), out length);

    public override bool StartsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part) =>
        part.Length <= text.Length && Fold(text[..part.Length]) == Fold(part);

    public override bool EndsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part) =>
        part.Length <= text.Length && Fold(text[^part.Length..]) == Fold(part);

    /// <summary>Lower case, with every character in its place.</summary>
    private string Fold(ReadOnlySpan<char> text) => !_isAsciiOnly
        ? text.ToString().ToLowerInvariant()
        : string.Create(text.Length, text, static (folded, source) =>
        {
            for (int i = 0; i < source.Length; i++)
                folded[i] = char.IsAsciiLetterUpper(source[i]) ? (char)(source[i] | 0x20) : source[i];
        });
}
