using XPath.Core.Types;

namespace XPath.Core.Model.Collections;

/// <summary>
/// An immutable map that keeps its entries in order (XDM 4.0 §8.2). One that is built in one go is a
/// <see cref="FlatMap"/>; changing a large one gives a <see cref="ChangedMap"/>, which shares with the original.
/// </summary>
internal abstract class MapItem(int count) : Container(ItemKind.Map)
{
    private static readonly FunctionType Type = new([AtomicType.AnyAtomic.One], SequenceType.Any);

    public static MapItem Empty { get; } = new FlatMap([]);

    public int Count { get; } = count;

    /// <summary>The type annotation of a record (XDM 4.0 §8.3). Null for any other map.</summary>
    public virtual RecordType? RecordType => null;

    public override FunctionType Signature => Type;

    /// <summary>The value for a key: empty if there is no such entry.</summary>
    public Sequence this[Item key] => TryGet(key, out Sequence value) ? value : Sequence.Empty;

    public static MapItem Of(Item key, Sequence value) => new FlatMap([new(key, value)]);

    public bool Contains(Item key) => SlotOf(key) >= 0;

    public bool TryGet(Item key, out Sequence value)
    {
        int slot = SlotOf(key);
        value = slot < 0 ? Sequence.Empty : EntryAt(slot).Value;
        return slot >= 0;
    }

    /// <summary>The value for a key, which in a record must name a field (XDM 4.0 §8.3.2).</summary>
    public Sequence Lookup(Item key) => TryGet(key, out Sequence value) || RecordType is null
        ? value
        : throw ErrorCode.XPTY0004.Error($"There is no field {StringValues.Quote(key.Text)} in {RecordType}");

    /// <summary>Replaces the value for a key in its place, or adds an entry at the end.</summary>
    public MapItem Put(Item key, Sequence value)
    {
        MapItem changed = With(key, value);
        changed.Conformance = Conformance?.After(key, changed.Count);
        return changed;
    }

    public MapItem Remove(Item key)
    {
        int slot = SlotOf(key);
        if (slot < 0)
            return this;
        MapItem changed = Without(key, slot);
        changed.Conformance = Conformance;
        return changed;
    }

    public override Sequence Call(params ReadOnlySpan<Sequence> arguments) =>
        Lookup(Type.CoerceArguments(arguments)[0].Only);

    public Enumerator GetEnumerator() => new(this);

    public override string ToString() => RecordType is null ? "a map" : $"a record of type {RecordType}";

    /// <summary>A new map with the entry.</summary>
    protected abstract MapItem With(Item key, Sequence value);

    /// <summary>A new map without an entry that this one has in a slot.</summary>
    protected abstract MapItem Without(Item key, int slot);

    public struct Enumerator(MapItem map)
    {
        private readonly int _slots = map.Slots;
        private int _next = map.FirstSlot;

        public MapEntry Current { get; private set; }

        public bool MoveNext()
        {
            while (_next < _slots)
            {
                Current = map.EntryAt(_next++);
                if (Current.Key.IsPresent)
                    return true;
            }
            return false;
        }
    }
}
