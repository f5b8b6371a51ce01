using System.Numerics;
using Xslt.Runtime.Components;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Modes;

/// <summary>
/// The rules of a mode, ranked once and dealt into chains: one for each name that a pattern mentions, one for the other
/// nodes of each kind, and one for each other kind of item. Finding the rule for an item is one lookup and then the
/// first match in a chain, which is most often its first entry.
/// </summary>
internal sealed class RuleTable
{
    private readonly Rule[][] _byNodeKind;
    private readonly Rule[][] _byItemKind;

    /// <summary>Open addressing on the node code, whose high bits are small integers already.</summary>
    private readonly (int Code, Rule[]? Chain)[] _byName;

    public RuleTable(List<(RuleDefinition Definition, Linkage Linkage)> definitions)
    {
        definitions.Sort(BestFirst);
        List<Rule> ranked = [];
        foreach ((RuleDefinition definition, Linkage linkage) in definitions)
        {
            bool isSameRule = ranked is [.., { Definition: var last }]
                && last.Template == definition.Template && last.Order == definition.Order;
            ranked.Add(new Rule(definition, isSameRule ? ranked[^1].Rank : ranked.Count, linkage));
        }
        Rule[] unnamed = [.. ranked.Where(rule => rule.Definition.Reach.Name is null)];
        _byNodeKind = Array.ConvertAll(
            Enum.GetValues<NodeKind>(), kind => Array.FindAll(unnamed, rule => rule.Definition.Reach.Has(kind)));
        _byItemKind = Array.ConvertAll(
            Enum.GetValues<ItemKind>(), kind => Array.FindAll(unnamed, rule => rule.Definition.Reach.Has(kind)));

        ILookup<int, Rule> named = ranked.Except(unnamed).ToLookup(rule => rule.Definition.Reach.NodeCode);
        _byName = new (int, Rule[]?)[BitOperations.RoundUpToPowerOf2((uint)(2 * named.Count) + 1)];
        foreach (IGrouping<int, Rule> rules in named)
        {
            IEnumerable<Rule> all = rules.Concat(_byNodeKind[(int)NodeCode.KindOf(rules.Key)]);
            _byName[SlotOf(rules.Key)] = (rules.Key, [.. all.OrderBy(rule => rule.Rank)]);
        }
    }

    /// <summary>The rules that may match an item, the best first.</summary>
    public Rule[] ChainFor(Item item) =>
        item.Reference is Tree tree ? ChainFor(tree.Codes[(int)item.Bits]) : _byItemKind[(int)item.Kind];

    /// <summary>The rules that may match a node with a code, the best first.</summary>
    public Rule[] ChainFor(int code) =>
        (code > NodeCode.KindMask ? _byName[SlotOf(code)].Chain : null) ?? _byNodeKind[code & NodeCode.KindMask];

    /// <summary>Whether some rule may match a node with one of these codes.</summary>
    public bool HasRulesFor(ReadOnlySpan<int> codes)
    {
        foreach (int code in codes)
        {
            if (ChainFor(code).Length > 0)
                return true;
        }
        return false;
    }

    /// <summary>
    /// The rules of a using package come before all those of the package that it uses (XSLT 4.0 §3.4.6).
    /// </summary>
    private static int BestFirst((RuleDefinition Rule, Linkage Linkage) a, (RuleDefinition Rule, Linkage Linkage) b) =>
        a.Linkage.Depth != b.Linkage.Depth
            ? a.Linkage.Depth.CompareTo(b.Linkage.Depth)
            : b.Rule.Standing.CompareTo(a.Rule.Standing);

    private int SlotOf(int code)
    {
        int mask = _byName.Length - 1, slot = (code >> 3) & mask;
        while (_byName[slot].Code != code && _byName[slot].Chain is not null)
            slot = (slot + 1) & mask;
        return slot;
    }
}
