using System.Numerics;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Model.Collections;

/// <summary>
/// Finds keys in an array of entries. A few entries are searched in order and need no table. Otherwise this is a hash
/// table with linear probing, at most half full.
/// </summary>
internal readonly struct KeyIndex
{
    public const int MostUnindexed = 16;

    private readonly Cell[]? _cells;

    private KeyIndex(int size) => _cells = new Cell[size];

    public bool HasTable => _cells is not null;

    /// <summary>An index of entries whose keys are distinct.</summary>
    public static KeyIndex Of(ReadOnlySpan<MapEntry> entries) =>
        entries.Length <= MostUnindexed ? default : TableOf(entries);

    /// <summary>The same, with a table however few the entries are. There must be some.</summary>
    public static KeyIndex TableOf(ReadOnlySpan<MapEntry> entries)
    {
        var index = new KeyIndex((int)BitOperations.RoundUpToPowerOf2(2 * (uint)entries.Length));
        for (int slot = 0; slot < entries.Length; slot++)
            index.Insert(new Cell(AtomicEquality.Hash(entries[slot].Key), slot + 1));
        return index;
    }

    /// <summary>
    /// The first cell to try in a table. Multiplying by the golden ratio spreads hashes that are close together, as
    /// those of integers are.
    /// </summary>
    public static int Home(int hash, int size) => (int)(((uint)hash * 0x9E3779B9u * (ulong)size) >> 32);

    /// <summary>The slot of a key, or -1.</summary>
    public int Find(ReadOnlySpan<MapEntry> entries, Item key) => Find(entries, key, out _);

    /// <summary>As the other <c>Find</c>, with what <see cref="Add"/> needs to know if the key is new.</summary>
    public int Find(ReadOnlySpan<MapEntry> entries, Item key, out int hash)
    {
        hash = _cells is null ? 0 : AtomicEquality.Hash(key);
        return Find(entries, key, hash);
    }

    /// <summary>As the other <c>Find</c>, for a key whose hash is known.</summary>
    public int Find(ReadOnlySpan<MapEntry> entries, Item key, int hash)
    {
        if (_cells is null)
            return Search(entries, key);
        for (int i = Home(hash); _cells[i].Position > 0; i = (i + 1) & (_cells.Length - 1))
        {
            if (_cells[i].Hash == hash && AtomicEquality.AreEqual(entries[_cells[i].Position - 1].Key, key))
                return _cells[i].Position - 1;
        }
        return -1;
    }

    /// <summary>
    /// Takes in the last of the entries. The result replaces this index, which may have been changed.
    /// </summary>
    public KeyIndex Add(ReadOnlySpan<MapEntry> entries, int hash)
    {
        if (_cells is null)
            return Of(entries);
        KeyIndex index = this;
        if (2 * entries.Length > _cells.Length)
        {
            index = new KeyIndex(Capacity.Check(2L * _cells.Length));
            foreach (Cell cell in _cells)
            {
                if (cell.Position > 0)
                    index.Insert(cell);
            }
        }
        index.Insert(new Cell(hash, entries.Length));
        return index;
    }

    private static int Search(ReadOnlySpan<MapEntry> entries, Item key)
    {
        string? text = key.Reference as string;
        for (int slot = 0; slot < entries.Length; slot++)
        {
            Item other = entries[slot].Key;
            bool isEqual = text is not null && other.Reference is string name ? text == name
                : key.IsLong && other.IsLong ? key.Bits == other.Bits
                : AtomicEquality.AreEqual(other, key);
            if (isEqual)
                return slot;
        }
        return -1;
    }

    private int Home(int hash) => Home(hash, _cells!.Length);

    private void Insert(Cell cell)
    {
        int i = Home(cell.Hash);
        while (_cells![i].Position > 0)
            i = (i + 1) & (_cells.Length - 1);
        _cells[i] = cell;
    }

    /// <summary>A key's hash and one more than its slot, so that 0 marks a free cell.</summary>
    private readonly record struct Cell(int Hash, int Position);
}
