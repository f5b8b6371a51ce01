using XPath.Core.Model.Atomic;

namespace XPath.Core.Model.Collections;

/// <summary>
/// A map some changes away from a <see cref="FlatMap"/>. Its entries are a <see cref="PersistentList{T}"/> in which a
/// removal leaves a gap. A key that was added is found through a <see cref="KeyLog"/> or a <see cref="KeyTrie"/>, and
/// any other through the original.
/// </summary>
internal sealed class ChangedMap : MapItem
{
    private readonly FlatMap _original;
    private readonly PersistentList<MapEntry> _entries;
    private readonly KeyLog _log;
    private readonly KeyTrie? _trie;

    /// <summary>The same entries without the gaps, made once however many maps derive from this.</summary>
    private MapItem? _compact;

    public ChangedMap(FlatMap original, MapEntry[] entries)
        : base(entries.Length) =>
        (_original, _entries, Slots) = (original, PersistentList<MapEntry>.Of(entries), entries.Length);

    /// <summary>A map with the slots of another, and other entries in them.</summary>
    private ChangedMap(ChangedMap map, PersistentList<MapEntry> entries, int count, int first)
        : base(count)
    {
        (_original, _entries, _log, _trie) = (map._original, entries, map._log, map._trie);
        (Slots, FirstSlot) = (map.Slots, first);
    }

    /// <summary>A map with one entry more than another.</summary>
    private ChangedMap(ChangedMap map, MapEntry entry, int hash)
        : base(map.Count + 1)
    {
        (_original, _entries) = (map._original, map._entries.Insert(map.Slots, entry));
        (_log, _trie) = map._log.TryAdd(hash, map.Slots) is { } longer
            ? (longer, map._trie)
            : (map._log, (map._trie ?? KeyTrie.Empty).With(entry.Key, hash, map.Slots));
        (Slots, FirstSlot) = (map.Slots + 1, map.FirstSlot);
    }

    public override int Slots { get; }

    /// <summary>So a map that is used as a queue finds its first entry without passing the gaps.</summary>
    public override int FirstSlot { get; }

    public override MapEntry EntryAt(int slot) => _entries[slot];

    public override int SlotOf(Item key) => SlotOf(key, AtomicEquality.Hash(key));

    protected override MapItem With(Item key, Sequence value)
    {
        int hash = AtomicEquality.Hash(key);
        return SlotOf(key, hash) is >= 0 and var slot
            ? new ChangedMap(this, _entries.With(slot, new(key, value)), Count, FirstSlot)
            : new ChangedMap(this, new(key, value), hash);
    }

    protected override MapItem Without(Item key, int slot)
    {
        if (Count <= Slots / 4)
            return (_compact ??= new MapBuilder(this).Build()).Remove(key);
        int first = slot == FirstSlot ? FirstFilledAfter(slot) : FirstSlot;
        return new ChangedMap(this, _entries.With(slot, default), Count - 1, first);
    }

    private int FirstFilledAfter(int slot)
    {
        int next = slot + 1;
        while (next < Slots && _entries[next].Key.IsAbsent)
            next++;
        return next;
    }

    /// <summary>A key that was removed and added again has had several slots. Only the last is filled.</summary>
    private int SlotOf(Item key, int hash)
    {
        int slot = _log.Find(hash);
        if (slot >= 0 && _entries[slot].Key is { IsPresent: true } logged && AtomicEquality.AreEqual(logged, key))
            return slot;
        slot = _trie?.Find(key, hash) ?? -1;
        if (slot < 0)
            slot = _original.SlotOf(key, hash);
        return slot >= 0 && (Count == Slots || _entries[slot].Key.IsPresent) ? slot : -1;
    }
}
