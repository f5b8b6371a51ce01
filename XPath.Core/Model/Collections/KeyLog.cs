namespace XPath.Core.Model.Collections;

/// <summary>
/// The slots of the keys that have been added to a map one after another, by their hashes. All those versions of the
/// map share one hash table, and each heeds only the slots up to its own last, so adding a key copies nothing. Only the
/// latest version can add, and only a hash that is new: other keys go into a <see cref="KeyTrie"/>.
/// </summary>
internal readonly struct KeyLog
{
    private const int FirstSize = 16;

    private readonly Table? _table;

    /// <summary>One more than the last slot that this version has.</summary>
    private readonly int _end;

    private KeyLog(Table table, int end) => (_table, _end) = (table, end);

    /// <summary>The slot that was added with a hash, or -1.</summary>
    public int Find(int hash)
    {
        if (_table is null)
            return -1;

        // A cell that a later version has filled, perhaps on another thread just now, was free for this one.
        Cell[] cells = _table.Cells;
        for (int i = Home(cells, hash); (uint)(cells[i].Position - 1) < (uint)_end; i = (i + 1) & (cells.Length - 1))
        {
            if (cells[i].Hash == hash)
                return cells[i].Position - 1;
        }
        return -1;
    }

    /// <summary>The version that has a further, higher slot too. Null if this one cannot add it.</summary>
    public KeyLog? TryAdd(int hash, int slot)
    {
        Table table = _table ?? new Table(FirstSize);
        if (Find(hash) >= 0 || Interlocked.CompareExchange(ref table.End, slot + 1, _end) != _end)
            return null;
        if (2 * table.Count == table.Cells.Length)
        {
            Cell[] full = table.Cells;
            table = new Table(Capacity.Check(2L * full.Length)) { End = slot + 1 };
            foreach (Cell cell in full)
            {
                if (cell.Position > 0)
                    table.Insert(cell);
            }
        }
        table.Insert(new Cell(hash, slot + 1));
        return new(table, slot + 1);
    }

    private static int Home(Cell[] cells, int hash) => KeyIndex.Home(hash, cells.Length);

    /// <summary>A hash and one more than its slot, so that 0 marks a free cell.</summary>
    private readonly record struct Cell(int Hash, int Position);

    /// <summary>A hash table with linear probing, at most half full.</summary>
    private sealed class Table(int size)
    {
        public readonly Cell[] Cells = new Cell[size];

        /// <summary>The end of the latest version.</summary>
        public int End;

        public int Count { get; private set; }

        public void Insert(Cell cell)
        {
            int i = Home(Cells, cell.Hash);
            while (Cells[i].Position > 0)
                i = (i + 1) & (Cells.Length - 1);
            Cells[i] = cell;
            Count++;
        }
    }
}
