using XPath.Core.Evaluation.Sequences;
using XPath.Core.Model.Collections;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Constructors;

/// <summary><c>key: value</c>, as a map of one entry.</summary>
internal sealed class MapEntryConstructor(Evaluator key, Evaluator value) : Evaluator
{
    private readonly Inlined _key = new(key);
    private readonly Inlined _value = new(value);

    /// <summary>The key if it is a constant, and otherwise no item.</summary>
    public Item FixedKey { get; } = (key as Constant)?.Value.First ?? default;

    public MapEntry Entry(in Context context) => new(_key.First(context), _value.Evaluate(context));

    public override Sequence Evaluate(in Context context) => MapItem.Of(_key.First(context), _value.Evaluate(context));
}

/// <summary>A map constructor (XPath 4.0 §4.15.1.1).</summary>
internal sealed class MapConstructor(Evaluator[] entries) : Evaluator
{
    /// <summary>Whether the keys are few, constant and distinct, so that a map is no more than its entries.</summary>
    private readonly bool _hasFixedKeys = HaveFixedKeys(entries);

    public override Sequence Evaluate(in Context context)
    {
        if (_hasFixedKeys)
        {
            var all = new MapEntry[entries.Length];
            for (int i = 0; i < all.Length; i++)
                all[i] = ((MapEntryConstructor)entries[i]).Entry(context);
            return new FlatMap(all);
        }

        var map = new MapBuilder(entries.Length);
        foreach (Evaluator entry in entries)
        {
            if (entry is MapEntryConstructor single)
                Add(map, single.Entry(context));
            else
                AddAll(map, entry.Evaluate(context));
        }
        return map.Build();
    }

    private static bool HaveFixedKeys(Evaluator[] entries)
    {
        var keys = new MapBuilder(entries.Length);
        return entries.Length is > 0 and <= KeyIndex.MostUnindexed && Array.TrueForAll(
            entries,
            entry => entry is MapEntryConstructor { FixedKey: { IsAtomic: true } key } && keys.TryAdd(key, default));
    }

    private void AddAll(MapBuilder map, Sequence items)
    {
        foreach (Item item in items)
        {
            if (item.Kind == ItemKind.JNode && item.AsJNode is var node && node.Key.IsPresent)
            {
                Add(map, new MapEntry(node.Key, node.Value));
                continue;
            }
            Item other = item.Kind == ItemKind.JNode ? item.AsJNode.Value.Only : item;
            if (other.Kind != ItemKind.Map)
                throw ErrorCode.XPTY0004.Error($"An entry without a ':' must give maps, but gives {other}", Location);
            foreach (MapEntry entry in other.AsMap)
                Add(map, entry);
        }
    }

    private void Add(MapBuilder map, MapEntry entry)
    {
        if (!map.TryAdd(entry.Key, entry.Value))
            throw ErrorCode.XQDY0137.Error($"The map has two entries whose key is {entry.Key}", Location);
    }
}

/// <summary>A square or curly array constructor (§4.15.2.1).</summary>
internal sealed class ArrayConstructor(bool isCurly, Evaluator[] operands) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        if (isCurly)
            return ArrayItem.OfItems(operands[0].Evaluate(context));
        var members = new Sequence[operands.Length];
        for (int i = 0; i < members.Length; i++)
            members[i] = operands[i].Evaluate(context);
        return ArrayItem.Of(members);
    }
}

/// <summary><c>E?K</c>, or without keys <c>E?*</c> (§4.15.3.1).</summary>
internal sealed class Lookup(Evaluator source, Evaluator? keys) : Evaluator
{
    private readonly Inlined _source = new(source);
    private readonly Item _fixedKey = keys is Constant { Value.Only: { IsAtomic: true } key } ? key : default;

    public override Sequence Evaluate(in Context context)
    {
        Sequence items = _source.Evaluate(context);
        if (items.IsEmpty)
            return items;
        try
        {
            if (_fixedKey.IsPresent && items.Only.Kind is ItemKind.Map or ItemKind.Array)
                return Find(items.Only, _fixedKey);
            Sequence? wanted = keys is null ? (Sequence?)null : Atomization.Atomize(keys.Evaluate(context));
            if (wanted is { IsSingle: true, Only: var key } && items.Only.Kind is ItemKind.Map or ItemKind.Array)
                return Find(items.Only, key);
            ItemList found = ItemList.Rent();
            FindAll(items, wanted, found);
            return found.Finish();
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    private static Sequence Find(Item item, Item key) =>
        item.Kind == ItemKind.Map ? item.AsMap.Lookup(key)
        : key.IsLong ? item.AsArray.Member(key)
        : key.Kind == ItemKind.String ? throw NoPosition(key)
        : item.AsArray.Call(key);

    private static ProcessingException NoPosition(Item key) =>
        ErrorCode.XPTY0004.Error($"An array has positions, but its key here is {key}").Advising(Mistake.NameInArray);

    private static void FindAll(Sequence items, Sequence? keys, ItemList found)
    {
        foreach (Item item in items)
        {
            if (item.Kind == ItemKind.JNode)
            {
                FindAll(item.AsJNode.Value, keys, found);
            }
            else if (item.Kind is not (ItemKind.Map or ItemKind.Array))
            {
                throw ErrorCode.XPTY0004.Error($"'?' needs a map or an array on its left, but is given {item}");
            }
            else if (keys is Sequence some)
            {
                foreach (Item key in some)
                    found.AddRange(Find(item, key));
            }
            else if (item.Kind == ItemKind.Map)
            {
                foreach (MapEntry entry in item.AsMap)
                    found.AddRange(entry.Value);
            }
            else
            {
                foreach (Sequence member in item.AsArray)
                    found.AddRange(member);
            }
        }
    }
}

/// <summary><c>E1 +:= E2</c> (§4.15.4).</summary>
internal sealed class RecordPut(Evaluator record, Evaluator changes) : Evaluator
{
    private static readonly Role Result = new("the result of '+:='");

    public override Sequence Evaluate(in Context context)
    {
        MapItem original = record.First(context).AsMap;
        var merged = new MapBuilder();
        foreach (MapEntry entry in original)
            merged.Set(entry.Key, entry.Value);
        foreach (MapEntry entry in changes.First(context).AsMap)
        {
            if (!original.TryGet(entry.Key, out _))
                throw ErrorCode.XPTY0004.Error($"{original.RecordType} has no field for {entry.Key}", Location);
            merged.Set(entry.Key, entry.Value);
        }
        return Coercion.To(original.RecordType!.One).Apply(merged.Build(), Result);
    }
}
