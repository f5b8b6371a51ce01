namespace XPath.Core.Model.Collections;

/// <summary>Collects the entries of a new map, in order.</summary>
internal sealed class MapBuilder(int capacity = 4)
{
    private MapEntry[] _entries = new MapEntry[capacity];
    private KeyIndex _index;

    /// <summary>Starts with the entries of a map, and room for some more.</summary>
    public MapBuilder(MapItem map, int room = 0)
        : this(map.Count + room)
    {
        foreach (MapEntry entry in map)
            _entries[Count++] = entry;
        _index = KeyIndex.Of(Entries);
    }

    public int Count { get; private set; }

    private ReadOnlySpan<MapEntry> Entries => new(_entries, 0, Count);

    /// <summary>Adds an entry at the end, unless there is one with the same key.</summary>
    public bool TryAdd(Item key, Sequence value) => FindOrAdd(key, value) < 0;

    /// <summary>Adds an entry at the end, or replaces the value of the one with the same key.</summary>
    public void Set(Item key, Sequence value)
    {
        if (FindOrAdd(key, value) is >= 0 and var slot)
            _entries[slot] = new(_entries[slot].Key, value);
    }

    public bool TryGet(Item key, out Sequence value)
    {
        int slot = _index.Find(Entries, key);
        value = slot < 0 ? Sequence.Empty : _entries[slot].Value;
        return slot >= 0;
    }

    /// <summary>The map. The builder is then empty, and may be used again.</summary>
    public MapItem Build()
    {
        MapEntry[] entries = Count == _entries.Length ? _entries : Entries.ToArray();
        MapItem map = Count == 0 ? MapItem.Empty : new FlatMap(entries, _index);
        (_entries, _index, Count) = (entries == _entries ? [] : _entries, default, 0);
        return map;
    }

    /// <summary>The slot of the key if it was there already, or else -1.</summary>
    private int FindOrAdd(Item key, Sequence value)
    {
        int slot = _index.Find(Entries, key, out int hash);
        if (slot >= 0)
            return slot;
        if (Count == _entries.Length)
            Array.Resize(ref _entries, Capacity.GrowItems(Math.Max(Count, 2), Count + 1L));
        _entries[Count++] = new(key, value);
        _index = _index.Add(Entries, hash);
        return -1;
    }
}
