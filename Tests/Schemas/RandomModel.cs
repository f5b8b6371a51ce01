namespace Tests.Schemas;

/// <summary>
/// A random content model over a few one-letter names, with a plain backtracking matcher for it. A kind is the name of
/// an element, or <c>sequence</c>, <c>choice</c> or <c>all</c>.
/// </summary>
internal sealed record RandomModel(string Kind, int Min, int Max, RandomModel[] Parts)
{
    private const int Unbounded = int.MaxValue;

    private static readonly (int Min, int Max)[] Ranges =
    [
        (1, 1), (1, 1), (1, 1), (0, 1), (0, Unbounded), (1, Unbounded),
        (2, 2), (3, 3), (1, 2), (2, 3), (0, 3), (2, Unbounded),
    ];

    public string Xml => Kind.Length == 1
        ? $"<xs:element name='{Kind}' {Occurs}/>"
        : $"<xs:{Kind} {Occurs}>{string.Concat(Parts.Select(part => part.Xml))}</xs:{Kind}>";

    private string Occurs => $"minOccurs='{Min}' maxOccurs='{(Max == Unbounded ? "unbounded" : Max)}'";

    /// <summary>A group, whose elements get their names from a function.</summary>
    public static RandomModel Group(Random random, int depth, Func<char> name) => Repeated(
        random,
        random.Next(2) == 0 ? "sequence" : "choice",
        [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => depth > 1 && random.Next(2) == 0
            ? Group(random, depth - 1, name)
            : Repeated(random, $"{name()}", []))]);

    public static RandomModel All(Random random) =>
        new("all", random.Next(2), 1, [.. "abc".Select(name => Repeated(random, $"{name}", []))]);

    /// <summary>Much the same model, which may or may not restrict this one.</summary>
    public RandomModel Changed(Random random)
    {
        RandomModel[] parts = [.. Parts.Where((_, i) => i == 0 || random.Next(6) > 0).Select(part => part.Changed(random))];
        return random.Next(4) == 0 ? Repeated(random, Kind, parts) : this with { Parts = parts };
    }

    /// <summary>Some content that it allows.</summary>
    public string Sample(Random random) => string.Concat(
        Enumerable.Range(0, random.Next(Min, Math.Min(Max, Min + 2) + 1)).Select(_ => Kind switch
        {
            "choice" => Parts[random.Next(Parts.Length)].Sample(random),
            "sequence" => string.Concat(Parts.Select(part => part.Sample(random))),
            "all" => string.Concat(Parts.SelectMany(part => part.Sample(random)).OrderBy(_ => random.Next())),
            _ => Kind,
        }));

    public bool Matches(string content) => Kind == "all"
        ? (Min == 0 && content == "") || (this with { Kind = "sequence" }).Matches(string.Concat(content.Order()))
        : Ends(content, 0, 0).Contains(content.Length);

    private static RandomModel Repeated(Random random, string kind, RandomModel[] parts)
    {
        (int min, int max) = Ranges[random.Next(Ranges.Length)];
        return new(kind, min, max, parts);
    }

    /// <summary>Each place where it can end, if it starts at one and has occurred so often already.</summary>
    private IEnumerable<int> Ends(string content, int start, int count)
    {
        IEnumerable<int> afterOne = count == Max ? [] : Kind switch
        {
            "choice" => Parts.SelectMany(part => part.Ends(content, start, 0)),
            "sequence" => Parts.Aggregate(
                (IEnumerable<int>)[start],
                (starts, part) => starts.SelectMany(next => part.Ends(content, next, 0)).Distinct()),
            _ => start < content.Length && content[start] == Kind[0] ? [start + 1] : [],
        };
        return afterOne.Distinct().Where(end => end > start || count < Min)
            .SelectMany(end => Ends(content, end, count + 1))
            .Concat(count >= Min ? [start] : [])
            .Distinct();
    }
}
