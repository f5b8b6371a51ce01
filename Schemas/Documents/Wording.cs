namespace Xslt.Schemas.Documents;

/// <summary>The phrases that messages about schemas and about documents share.</summary>
internal static class Wording
{
    private const int MostListed = 8;

    /// <summary>"a, b or c", cut short if there are many.</summary>
    public static string Alternatives(IEnumerable<string> choices) => choices.Distinct().ToArray() switch
    {
        [] => "nothing",
        [var only] => only,
        { Length: > MostListed + 1 } many =>
            $"{string.Join(", ", many[..MostListed])} or one of {many.Length - MostListed} more",
        var few => $"{string.Join(", ", few[..^1])} or {few[^1]}",
    };

    /// <summary>A name as it would be written where some namespaces are in scope, if it can be.</summary>
    public static string Written(QName name, NamespaceScope scope, bool isAttribute = false) =>
        name.Namespace == (isAttribute ? "" : scope.DefaultNamespace) ? name.Local
        : name.Namespace == Namespaces.Xml ? $"xml:{name.Local}"
        : scope.PrefixOf(name.Namespace) is { } prefix ? $"{prefix}:{name.Local}"
        : name.Expanded;

    /// <summary>The end of a message that suggests the nearest of some words, or nothing.</summary>
    public static string Suggestion(string written, IEnumerable<string> known) =>
        Spelling.Nearest(written, known, word => word) is { } nearest && nearest != written
            ? $". Did you mean {nearest}?"
            : "";

    /// <summary>The nearest of some names. The local names decide, so one in another namespace is found too.</summary>
    public static QName? Nearest(QName written, IEnumerable<QName> known) => Spelling.Nearest(
        written.Local,
        known.Where(name => name != written).OrderBy(name => name.Namespace != written.Namespace),
        name => name.Local);

    public static string UnusedPrefix(NamespaceScope scope) =>
        Enumerable.Range(0, int.MaxValue).Select(number => $"ns{number}").First(prefix => scope.Lookup(prefix) is null);

    public static string Namespace(string uri) => uri.Length == 0 ? "no namespace" : $"the namespace \"{uri}\"";
}
