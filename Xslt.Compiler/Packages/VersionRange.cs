namespace Xslt.Compiler.Packages;

/// <summary>The versions that <c>xsl:use-package</c> accepts, such as <c>1.3.*, 2 to 4</c> (XSLT 4.0 §3.4.1).</summary>
internal sealed class VersionRange(string text, Predicate<PackageVersion>[] alternatives)
{
    /// <summary>Null if the text is no range.</summary>
    public static VersionRange? Parse(string text)
    {
        if (XmlCharacters.Trim(text) == "*")
            return new(text, [_ => true]);
        string[] parts = text.Split(',');
        Predicate<PackageVersion>[] alternatives = [.. parts.Select(ParseOne).OfType<Predicate<PackageVersion>>()];
        return alternatives.Length == parts.Length ? new(text, alternatives) : null;
    }

    public bool Includes(PackageVersion version) => Array.Exists(alternatives, matches => matches(version));

    public override string ToString() => text;

    private static Predicate<PackageVersion>? ParseOne(string range) => XmlCharacters.Tokens(range) switch
    {
        [[.. var first, '+']] => From(first),
        [[.. var prefix, '.', '*']] =>
            PackageVersion.Parse(prefix) is { } start ? found => found.StartsWith(start) : null,
        [var only] => Both(From(only), UpTo(only)),
        ["to", var last] => UpTo(last),
        [var first, "to", var last] => Both(From(first), UpTo(last)),
        _ => null,
    };

    private static Predicate<PackageVersion>? From(string text) =>
        PackageVersion.Parse(text) is { } first ? found => PackageVersion.Compare(found, first) >= 0 : null;

    private static Predicate<PackageVersion>? UpTo(string text)
    {
        bool isPrefix = text.EndsWith(".*", StringComparison.Ordinal);
        return PackageVersion.Parse(isPrefix ? text[..^2] : text) is { } last
            ? found => PackageVersion.Compare(found, last) <= 0 || (isPrefix && found.StartsWith(last))
            : null;
    }

    private static Predicate<PackageVersion>? Both(Predicate<PackageVersion>? from, Predicate<PackageVersion>? upTo) =>
        from is null || upTo is null ? null : found => from(found) && upTo(found);
}
