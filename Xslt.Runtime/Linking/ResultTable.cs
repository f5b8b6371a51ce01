using XPath.Core.Model.Collections;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

/// <summary>
/// The results of one function by its arguments, which must be identical (F&amp;O 4.0 §1.9.5). They last for the run,
/// so they lie in pages: an object for each call would be copied by every garbage collection that it survives.
/// </summary>
internal sealed class ResultTable
{
    private const int PageBits = 8;
    private const int RowsInPage = 1 << PageBits;

    /// <summary>Each row is the arguments of a call and then its result.</summary>
    private readonly List<Sequence[]> _pages = [[]];

    /// <summary>A hash table with linear probing, at most half full. The rows count from 1.</summary>
    private (int Hash, int Row)[] _cells = new (int, int)[8];

    private int _count;

    public static int HashOf(ReadOnlySpan<Sequence> arguments)
    {
        var hash = default(HashCode);
        foreach (Sequence argument in arguments)
        {
            foreach (Item item in argument)
                hash.Add(Identity.HashOf(item));
        }
        return hash.ToHashCode();
    }

    public bool TryGet(ReadOnlySpan<Sequence> arguments, int hash, out Sequence result)
    {
        for (int i = KeyIndex.Home(hash, _cells.Length); _cells[i].Row > 0; i = (i + 1) & (_cells.Length - 1))
        {
            Span<Sequence> row = _cells[i].Hash == hash ? RowAt(_cells[i].Row - 1, arguments.Length + 1) : [];
            if (!row.IsEmpty && Has(row, arguments))
            {
                result = row[^1];
                return true;
            }
        }
        result = default;
        return false;
    }

    public void Add(ReadOnlySpan<Sequence> arguments, int hash, Sequence result)
    {
        MakeRoom(arguments.Length + 1);
        Span<Sequence> row = RowAt(_count++, arguments.Length + 1);
        arguments.CopyTo(row);
        row[^1] = result;
        Insert((hash, _count));
    }

    private static bool Has(ReadOnlySpan<Sequence> row, ReadOnlySpan<Sequence> arguments)
    {
        for (int i = 0; i < arguments.Length; i++)
        {
            if (!Identity.AreIdentical(row[i], arguments[i]))
                return false;
        }
        return true;
    }

    private Span<Sequence> RowAt(int row, int width) => _pages[row >> PageBits].AsSpan(row % RowsInPage * width, width);

    /// <summary>The first page starts small, as most functions are called a few times only.</summary>
    private void MakeRoom(int width)
    {
        if (_count >> PageBits == _pages.Count)
        {
            _pages.Add(new Sequence[RowsInPage * width]);
        }
        else if (_count < RowsInPage && _count * width == _pages[0].Length)
        {
            Sequence[] first = _pages[0];
            Array.Resize(ref first, Math.Max(4 * _count, 4) * width);
            _pages[0] = first;
        }
        if (2 * _count < _cells.Length)
            return;
        (int Hash, int Row)[] full = _cells;
        _cells = new (int, int)[Capacity.Check(2L * full.Length)];
        foreach ((int Hash, int Row) cell in full)
        {
            if (cell.Row > 0)
                Insert(cell);
        }
    }

    private void Insert((int Hash, int Row) cell)
    {
        int i = KeyIndex.Home(cell.Hash, _cells.Length);
        while (_cells[i].Row > 0)
            i = (i + 1) & (_cells.Length - 1);
        _cells[i] = cell;
    }
}
