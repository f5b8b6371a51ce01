using System.Text;

namespace XPath.Core.Reading.InvisibleXml;

/// <summary>
/// An alternative, recognised from one position as far as a dot. It keeps the first way in which it was derived, which
/// can never lead back to itself, and notes whether there was another.
/// </summary>
internal sealed class EarleyItem(Nonterminal rule, Symbol[] symbols, int dot, int origin)
{
    public Nonterminal Rule { get; } = rule;

    public Symbol[] Symbols { get; } = symbols;

    public int Dot { get; } = dot;

    public int Origin { get; } = origin;

    /// <summary>The item with the dot one symbol earlier.</summary>
    public EarleyItem? Previous { get; init; }

    /// <summary>The complete item for the symbol before the dot, if that is a reference.</summary>
    public EarleyItem? Child { get; init; }

    /// <summary>The character for the symbol before the dot, if that is a terminal.</summary>
    public Rune Character { get; init; }

    public bool IsAmbiguous { get; set; }

    public Symbol? Next => Dot < Symbols.Length ? Symbols[Dot] : null;
}

/// <summary>Earley's algorithm, which takes any context-free grammar, as Invisible XML requires.</summary>
internal sealed class EarleyParser(Grammar grammar)
{
    /// <summary>For each position and rule, the items whose next symbol is that rule.</summary>
    private readonly Dictionary<(int Position, Nonterminal Rule), List<EarleyItem>> _waiting = [];

    private readonly Dictionary<(Nonterminal, Symbol[], int Dot, int Origin), EarleyItem> _known = [];
    private readonly Dictionary<Nonterminal, List<EarleyItem>> _empty = [];
    private List<EarleyItem> _items = [];
    private int _position;

    /// <summary>After a failure, the offset in the input at which no rule could go on.</summary>
    public int Offset { get; private set; }

    /// <summary>The complete item whose one child is the parse of the whole input, or null if there is none.</summary>
    public EarleyItem? Parse(string input)
    {
        var top = new Nonterminal("", Mark.Hidden);
        Add(new EarleyItem(top, [new Reference(grammar.Start, grammar.Start.Mark)], 0, 0));
        Close();
        foreach (Rune character in input.EnumerateRunes())
        {
            List<EarleyItem> scanned = _items.FindAll(
                item => item.Next is Terminal terminal && terminal.Matches(character));
            if (scanned.Count == 0)
                return null;
            (_items, _position, Offset) = ([], _position + 1, Offset + character.Utf16SequenceLength);
            _known.Clear();
            _empty.Clear();
            scanned.ForEach(item => Advance(item, null, character));
            Close();
        }
        return _items.Find(item => item.Rule == top && item.Next is null);
    }

    /// <summary>Predicts and completes until the current position has no new item.</summary>
    private void Close()
    {
        for (int i = 0; i < _items.Count; i++)
        {
            RunGuard.Check();
            EarleyItem item = _items[i];
            if (item.Next is null)
                Complete(item);
            else if (item.Next is Reference reference)
                Predict(item, reference.Rule);
            else if (item.Next is Insertion)
                Advance(item, null);
        }
    }

    private void Predict(EarleyItem item, Nonterminal rule)
    {
        if (!_waiting.TryGetValue((_position, rule), out List<EarleyItem>? waiting))
        {
            _waiting[(_position, rule)] = waiting = [];
            rule.Alternatives.ForEach(symbols => _items.Add(new EarleyItem(rule, symbols, 0, _position)));
        }
        waiting.Add(item);

        // A rule that matched nothing here was completed before this item came to wait for it.
        _empty.GetValueOrDefault(rule)?.ForEach(child => Advance(item, child));
    }

    private void Complete(EarleyItem item)
    {
        if (item.Origin == _position)
            (_empty[item.Rule] = _empty.GetValueOrDefault(item.Rule) ?? []).Add(item);
        _waiting.GetValueOrDefault((item.Origin, item.Rule))?.ForEach(parent => Advance(parent, item));
    }

    private void Advance(EarleyItem item, EarleyItem? child, Rune character = default) =>
        Add(new EarleyItem(item.Rule, item.Symbols, item.Dot + 1, item.Origin)
        {
            Previous = item,
            Child = child,
            Character = character,
        });

    private void Add(EarleyItem item)
    {
        var key = (item.Rule, item.Symbols, item.Dot, item.Origin);
        if (_known.TryAdd(key, item))
            _items.Add(item);
        else
            _known[key].IsAmbiguous = true;
    }
}
