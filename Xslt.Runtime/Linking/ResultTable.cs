using System.Runtime.CompilerServices;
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

    /// <summary>A prime, so that it falls into step with few loops.</summary>
    private const int Sampled = 17;

    /// <summary>Each row is the arguments of a call and then its result, and has a link.</summary>
    private readonly List<(Sequence[] Rows, Link[] Links)> _pages = [([], [])];

    /// <summary>The last row with each remainder of a hash, counted from 1.</summary>
    private int[] _chains = new int[8];

    private int _count;
    private long _misses;
    private bool _hasHit;

    /// <summary>
    /// The indexes of nodes are added and not mixed in. Calls for neighbouring nodes then find their chains side by
    /// side, which in a large table saves a wait for memory.
    /// </summary>
    public static int HashOf(ReadOnlySpan<Sequence> arguments)
    {
        var hash = default(HashCode);
        int lastNode = 0;
        foreach (Sequence argument in arguments)
        {
            foreach (Item item in argument)
            {
                hash.Add(item.IsNode ? RuntimeHelpers.GetHashCode(item.Reference) + lastNode : Identity.HashOf(item));
                lastNode = item.IsNode ? (int)item.Bits : lastNode;
            }
        }
        return hash.ToHashCode() + lastNode;
    }

    public bool TryGet(ReadOnlySpan<Sequence> arguments, int hash, out Sequence result)
    {
        for (int i = ChainOf(hash) - 1; i >= 0; i = LinkOf(i).Earlier - 1)
        {
            if (LinkOf(i).Hash == hash && RowAt(i, arguments.Length + 1) is var row && Has(row, arguments))
            {
                (result, _hasHit) = (row[^1], true);
                return true;
            }
        }

        result = default;
        return false;
    }

    /// <summary>
    /// Whether the next result is not worth keeping. Where a page of them has been of no use, only a sample is kept
    /// until one is asked for again. If calls do repeat, one of the sample soon is.
    /// </summary>
    public bool PassesOver() => !_hasHit && _count >= RowsInPage && ++_misses % Sampled != 0;

    public void Add(ReadOnlySpan<Sequence> arguments, int hash, Sequence result)
    {
        MakeRoom(arguments.Length + 1);
        Span<Sequence> row = RowAt(_count, arguments.Length + 1);
        arguments.CopyTo(row);
        row[^1] = result;
        Chain(_count++, hash);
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

    /// <summary>The divisor is odd, so that nodes a power of two apart do not all share a few chains.</summary>
    private ref int ChainOf(int hash) => ref _chains[(uint)hash % (uint)(_chains.Length - 1)];

    private ref Link LinkOf(int row) => ref _pages[row >> PageBits].Links[row % RowsInPage];

    private Span<Sequence> RowAt(int row, int width) =>
        _pages[row >> PageBits].Rows.AsSpan(row % RowsInPage * width, width);

    private void Chain(int row, int hash)
    {
        ref int chain = ref ChainOf(hash);
        LinkOf(row) = new Link(hash, chain);
        chain = row + 1;
    }

    /// <summary>The first page starts small, as most functions are called a few times only.</summary>
    private void MakeRoom(int width)
    {
        if (_count >> PageBits == _pages.Count)
        {
            _pages.Add((new Sequence[RowsInPage * width], new Link[RowsInPage]));
        }
        else if (_count < RowsInPage && _pages[0] is var (rows, links) && _count == links.Length)
        {
            Array.Resize(ref links, Math.Max(4 * _count, 4));
            Array.Resize(ref rows, links.Length * width);
            _pages[0] = (rows, links);
        }

        if (_count < _chains.Length)
            return;
        _chains = new int[Capacity.Check(2L * _chains.Length)];
        for (int row = 0; row < _count; row++)
            Chain(row, LinkOf(row).Hash);
    }

    /// <summary>The hash of a row, and the row before it in its chain.</summary>
    private readonly record struct Link(int Hash, int Earlier);
}
