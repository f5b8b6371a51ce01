namespace Xslt.Compiler.Syntax;

/// <summary>Where an element may stand without its parent's content model naming it.</summary>
[Flags]
internal enum Placement
{
    /// <summary>Only where it is named.</summary>
    Part = 0,
    Declaration = 1,
    Instruction = 2,
}

/// <summary>An attribute that an element may have.</summary>
/// <param name="IsRequired">Whether it must be there.</param>
/// <param name="Words">The values that it may have, or null for any.</param>
/// <param name="IsTemplate">Whether it may be a value template that gives one of those.</param>
internal sealed record AttributeSyntax(bool IsRequired, string[]? Words, bool IsTemplate);

/// <summary>A run of children: any of some elements or, with no names, a sequence constructor.</summary>
internal sealed record Particle(string[] Names, int Least, int Most);

/// <summary>
/// The syntax of one XSLT element. Its two descriptions are parsed only if a stylesheet has the element.
/// </summary>
/// <param name="name">Its local name.</param>
/// <param name="placement">Where it may stand.</param>
/// <param name="attributes">
/// Each attribute as its name, <c>?</c> if it is optional, and perhaps <c>:bool</c> or <c>:one|other</c>, in braces for
/// a value template.
/// </param>
/// <param name="content">
/// Each run of children as names joined by <c>|</c> and perhaps <c>?</c>, <c>*</c> or <c>+</c>, or <c>#</c> for a
/// sequence constructor. <c>any</c> is content that is not checked.
/// </param>
internal sealed class ElementSyntax(string name, Placement placement, string attributes, string content = "")
{
    private static readonly string[] Booleans = ["yes", "no", "true", "false", "1", "0"];

    public string Name => name;

    public bool IsDeclaration => placement.HasFlag(Placement.Declaration);

    public bool IsInstruction => placement.HasFlag(Placement.Instruction);

    public bool HasAnyContent => content == "any";

    public Dictionary<string, AttributeSyntax> Attributes =>
        field ??= ParseAttributes($"{SyntaxTable.Standard} {attributes}");

    public Particle[] Content => field ??= Array.ConvertAll(XmlCharacters.Tokens(content), token => token == "#"
        ? new Particle([], 0, int.MaxValue)
        : new Particle(
            token.TrimEnd('?', '*', '+').Split('|'),
            Least: token[^1] is '?' or '*' ? 0 : 1,
            Most: token[^1] is '*' or '+' ? int.MaxValue : 1));

    private static Dictionary<string, AttributeSyntax> ParseAttributes(string all)
    {
        Dictionary<string, AttributeSyntax> parsed = [];
        foreach (string token in XmlCharacters.Tokens(all))
        {
            string[] parts = token.Split(':');
            string? values = parts.Length > 1 ? parts[1].Trim('{', '}') : null;
            string[]? words = values == "bool" ? Booleans : values?.Split('|');
            parsed[parts[0].TrimEnd('?')] = new(!parts[0].EndsWith('?'), words, IsTemplate: token.EndsWith('}'));
        }
        return parsed;
    }
}
