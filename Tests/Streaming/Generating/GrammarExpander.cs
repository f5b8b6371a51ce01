using System.Globalization;
using System.Text.RegularExpressions;

namespace Tests.Streaming.Generating;

/// <summary>Expands a grammar at random. In a rule, <c>«Name»</c> stands for one of the rules of that name.</summary>
/// <param name="rules">The first of each name must lead to an end soon, as it is taken once the text is deep.</param>
/// <param name="seed">Decides every choice.</param>
internal sealed partial class GrammarExpander(Dictionary<string, string[]> rules, int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>The rules in a text of lines. One that is not indented is a name, and <c>3×</c> is a weight.</summary>
    public static Dictionary<string, string[]> Parse(params string[] grammars) => Sections()
        .Matches(string.Join('\n', grammars).ReplaceLineEndings("\n") + "\n")
        .ToDictionary(
            section => section.Groups["name"].Value,
            section => section.Groups["rule"].Captures
                .Select(rule => rule.Value.ReplaceLineEndings("").Split('×', 2))
                .SelectMany(parts => Enumerable.Repeat(
                    parts[^1].Trim(), parts.Length == 2 ? int.Parse(parts[0], CultureInfo.InvariantCulture) : 1))
                .Select(rule => rule == "ε" ? "" : Spaces().Replace(rule, ""))
                .ToArray());

    public int Next(int from, int to) => _random.Next(from, to + 1);

    public string Expand(string name, int depth)
    {
        string[] choices = rules[name];
        string rule =
            choices[depth < 0 && choices.Any(choice => choice.Contains('«')) ? 0 : _random.Next(choices.Length)];
        return Reference().Replace(rule, reference => Expand(reference.Groups[1].Value, depth - 1));
    }

    /// <summary>A line that is indented further goes on with the rule before it.</summary>
    [GeneratedRegex(@"^(?<name>\w+)\n(  (?<rule>\S.*\n(    .*\n)*))+", RegexOptions.Multiline)]
    private static partial Regex Sections();

    [GeneratedRegex(@"«(\w+)»")]
    private static partial Regex Reference();

    [GeneratedRegex(@"(?<=>) {4,}")]
    private static partial Regex Spaces();
}
