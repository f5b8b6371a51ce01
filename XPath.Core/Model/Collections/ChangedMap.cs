using XPath.Core.Model.Atomic;

namespace XPath.Core.Model.Collections;

/// <summary>
/// A map some changes away from a <see cref="FlatMap"/>. Its entries are a <see cref="RadixTree{T}"/> in which a
/// removal leaves a gap. A key is found through a <see cref="KeyTrie"/> of those added, or else in the original.
/// </summary>
internal sealed class ChangedMap : MapItem
{
    private readonly FlatMap _original;
    private readonly RadixTree<MapEntry> _entries;
    private readonly KeyTrie _added;

    /// <summary>The same entries without the gaps, made once however many maps derive from this.</summary>
    private MapItem? _compact;

    public ChangedMap(FlatMap original, ReadOnlySpan<MapEntry> entries)
        : this(original, RadixTree<MapEntry>.Of(entries), KeyTrie.Empty, entries.Length, entries.Length, 0)
    {
    }

    private ChangedMap(FlatMap original, RadixTree<MapEntry> entries, KeyTrie added, int slots, int count, int first)
        : base(count)
    {
        while (first < slots && entries[first].Key.IsAbsent)
            first++;
        (_original, _entries, _added, Slots, FirstSlot) = (original, entries, added, slots, first);
    }

    public override int Slots { get; }

    /// <summary>So a map that is used as a queue finds its first entry without passing the gaps.</summary>
    public override int FirstSlot { get; }

    public override MapEntry EntryAt(int slot) => _entries[slot];

    public override int SlotOf(Item key) => SlotOf(key, AtomicEquality.Hash(key));

    protected override MapItem With(Item key, Sequence value)
    {
        int hash = AtomicEquality.Hash(key);
        if (SlotOf(key, hash) is >= 0 and var slot)
            return new ChangedMap(_original, _entries.With(slot, new(key, value)), _added, Slots, Count, FirstSlot);
        RadixTree<MapEntry> entries = _entries.With(Slots, new(key, value));
        return new ChangedMap(_original, entries, _added.With(key, hash, Slots), Slots + 1, Count + 1, FirstSlot);
    }

    protected override MapItem Without(Item key) => Count > Slots / 2
        ? new ChangedMap(_original, _entries.With(SlotOf(key), default), _added, Slots, Count - 1, FirstSlot)
        : (_compact ??= new MapBuilder(this).Build()).Remove(key);

    private int SlotOf(Item key, int hash)
    {
        int slot = _added.Find(key, hash);
        if (slot < 0)
            slot = _original.SlotOf(key);
        return slot >= 0 && _entries[slot].Key.IsPresent ? slot : -1;
    }
}
