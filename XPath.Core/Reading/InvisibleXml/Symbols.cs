using System.Text;

namespace XPath.Core.Reading.InvisibleXml;

/// <summary>How a symbol shows in the result.</summary>
internal enum Mark
{
    /// <summary>As an element, or for a terminal as its text.</summary>
    Shown = '^',
    Attribute = '@',
    Hidden = '-',
}

/// <summary>A rule of a grammar, with its alternatives as plain sequences of symbols.</summary>
internal sealed class Nonterminal(string name, Mark mark)
{
    public string Name { get; } = name;

    public Mark Mark { get; } = mark;

    public List<Symbol[]> Alternatives { get; } = [];
}

internal abstract record Symbol;

internal sealed record Reference(Nonterminal Rule, Mark Mark) : Symbol;

/// <summary>One character of the input.</summary>
internal sealed record Terminal(Func<Rune, bool> Matches, Mark Mark) : Symbol;

/// <summary>Text that is in the result but not in the input.</summary>
internal sealed record Insertion(string Text) : Symbol;
