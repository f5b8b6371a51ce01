using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Patterns;

/// <summary><c>~type</c>, and <c>.</c> for any item (XSLT 4.0 §6.3.2, §6.3.3).</summary>
internal sealed class TypePattern(ItemType type) : Pattern
{
    public ItemType Type => type;

    /// <summary>Whether it is written as a dot, which gives predicates after it another priority.</summary>
    public bool IsDot { get; init; }

    public override PatternReach Reach => type is NodeType
        ? PatternReach.Of(new SimpleNodeTest(type), PatternReach.AllNodeKinds)
        : new(type.Families, PatternReach.AllNodeKinds, IsExact: type == ItemType.Any);

    public override bool Matches(Match match, Item item) => type.Matches(item);
}

/// <summary>A pattern for each item of a value, and their number (§6.3.5).</summary>
/// <param name="Item">Null for <c>empty-sequence()</c>.</param>
/// <param name="Cardinality">How many items there may be.</param>
internal sealed record SequencePattern(Pattern? Item, Cardinality Cardinality)
{
    public bool Matches(Match match, Sequence value)
    {
        if (!new SequenceType(ItemType.Any, Cardinality).AllowsCountOf(value))
            return false;
        foreach (Item item in value)
        {
            if (!Item!.Matches(match, item))
                return false;
        }
        return true;
    }
}

/// <summary><c>{ "key": pattern, * }</c> (§6.3.6).</summary>
internal sealed class MapPattern((Item Key, SequencePattern? Value)[] entries, bool allowsOthers) : Pattern
{
    private readonly int _distinctKeys = entries.Select(entry => entry.Key).Distinct(AtomicEquality.Instance).Count();

    public (Item Key, SequencePattern? Value)[] Entries => entries;

    public bool AllowsOthers => allowsOthers;

    public override PatternReach Reach => new(ItemFamilies.Map, 0, IsExact: allowsOthers && entries.Length == 0);

    public override bool Matches(Match match, Item item)
    {
        if (item.Kind != ItemKind.Map)
            return false;
        MapItem map = item.AsMap;
        if (!allowsOthers && map.Count != _distinctKeys)
            return false;
        foreach ((Item key, SequencePattern? pattern) in entries)
        {
            if (!map.TryGet(key, out Sequence value) || pattern?.Matches(match, value) == false)
                return false;
        }
        return true;
    }
}

/// <summary><c>array(pattern)</c> (§6.3.7).</summary>
internal sealed class ArrayPattern(SequencePattern members) : Pattern
{
    public SequencePattern Members => members;

    public override PatternReach Reach => new(ItemFamilies.Array, 0);

    public override bool Matches(Match match, Item item)
    {
        if (item.Kind != ItemKind.Array)
            return false;
        foreach (Sequence member in item.AsArray)
        {
            if (!members.Matches(match, member))
                return false;
        }
        return true;
    }
}

/// <summary><c>jnode(key, pattern)</c>, with no key for <c>*</c> (§6.3.8).</summary>
internal sealed class JNodePattern(Item key, SequencePattern value) : Pattern
{
    public Item Key => key;

    public SequencePattern Value => value;

    public override PatternReach Reach => new(ItemFamilies.JNode, 0);

    public override bool Matches(Match match, Item item) => item.Kind == ItemKind.JNode
        && (key.IsAbsent || (item.AsJNode.Key.IsPresent && AtomicEquality.AreEqual(key, item.AsJNode.Key)))
        && value.Matches(match, item.AsJNode.Value);
}
