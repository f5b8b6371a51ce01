using Tests.Fuzzing.Targets;

namespace Tests.Fuzzing;

/// <summary>
/// One parser to fuzz. Its file in <c>Seeds</c> is in the <see cref="Notation"/>, with blank lines between its
/// blocks. The first block is the dictionary, whose tokens are two spaces apart. Each other block is a seed.
/// </summary>
/// <param name="Name">The name of the target and of its file.</param>
/// <param name="ShortRun">The number of inputs that an ordinary test tries.</param>
/// <param name="Use">Parses an input and uses the result.</param>
internal sealed record Target(string Name, int ShortRun, Action<Input> Use)
{
    public static Target[] All { get; } =
    [
        new("xml", 1000, XmlTargets.ReadDocument),
        new("dtd", 500, XmlTargets.ReadWithDtd),
        new("xpath", 500, LanguageTargets.Evaluate) { MoreSeeds = FunctionCalls.All },
        new("pattern", 200, LanguageTargets.Match),
        new("regex", 300, TextTargets.Search),
        new("json", 300, TextTargets.ReadJson),
        new("csv", 300, TextTargets.ReadCsv),
        new("picture", 300, TextTargets.Format),
        new("ixml", 300, TextTargets.ParseWithGrammar),
        new("stylesheet", 200, LanguageTargets.Transform),
        new("schema", 500, SchemaTarget.Validate),
    ];

    public string[] Tokens => [.. Blocks[0].Split(["\n", "  "], StringSplitOptions.None).Select(Notation.Read)];

    /// <summary>Inputs that the target accepts.</summary>
    public string[] Seeds => [.. Blocks.Skip(1).Select(Notation.Read)];

    /// <summary>Seeds for the long run alone.</summary>
    public Func<IEnumerable<string>> MoreSeeds { get; private init; } = () => [];

    private string[] Blocks => field ??= File
        .ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fuzzing", "Seeds", $"{Name}.txt"))
        .ReplaceLineEndings("\n").TrimEnd('\n').Split("\n\n");

    public static Target Named(string name) => All.Single(target => target.Name == name);
}
