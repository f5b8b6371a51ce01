using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Datatypes;

/// <summary>The values that a type allows, and how the schema writes them.</summary>
internal sealed class Enumeration(List<string> texts, HashSet<Sequence> values)
{
    private readonly HashSet<Sequence>.AlternateLookup<ReadOnlySpan<char>> _byText =
        values.GetAlternateLookup<ReadOnlySpan<char>>();

    public bool Contains(Sequence value) => values.Contains(value);

    /// <summary>Only for a type whose values are strings or URIs.</summary>
    public bool ContainsText(ReadOnlySpan<char> text) => _byText.Contains(text);

    /// <summary>What it asks of a value that it does not have, to follow "must".</summary>
    public string DemandOf(string text)
    {
        string? nearest = Spelling.Nearest(text, texts, known => known);
        return $"be {Wording.Alternatives(texts.Select(known => StringValues.Quote(known)))}"
            + (nearest is null || texts.Count == 1 ? "" : $". Did you mean {StringValues.Quote(nearest)}?");
    }
}
