using System.Runtime.InteropServices;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Evaluation.Lookups;

/// <summary>Some items of an indexed sequence, by their rising positions.</summary>
internal sealed class Bucket
{
    private int[] _positions = new int[1];
    private int _count;
    private Sequence _items;

    public ReadOnlySpan<int> Positions => _positions.AsSpan(0, _count);

    public void Add(int position)
    {
        if (_count > 0 && _positions[_count - 1] == position)
            return;
        if (_count == _positions.Length)
            Array.Resize(ref _positions, 2 * _count);
        _positions[_count++] = position;
    }

    /// <summary>Those whose positions are in a range.</summary>
    public Candidates Within(Sequence all, int start, int end, bool areExact)
    {
        (int first, int last) = (CountBefore(start), CountBefore(end));
        for (long i = _items.Count; i < last; i++)
            _items = _items.Concat(all[_positions[i]]);
        return new(_items.Slice(first, last - first), new(_positions, first, last - first), start, areExact);
    }

    private int CountBefore(int position) => Positions.BinarySearch(position) is var found && found < 0 ? ~found : found;
}

/// <summary>The items of a sequence that may equal a value. No other does, and no other would raise an error.</summary>
/// <param name="Items">Those items, in their order.</param>
/// <param name="Positions">The position of each, from 0, plus <paramref name="Offset"/>.</param>
/// <param name="Offset">Where the sequence starts in its index.</param>
/// <param name="AreExact">Whether each is known to equal the value.</param>
internal readonly record struct Candidates(Sequence Items, ArraySegment<int> Positions, int Offset, bool AreExact);

/// <summary>The items of a sequence by their keys, as they compare with values of one type.</summary>
internal sealed class KeyTable
{
    private readonly Dictionary<Item, Bucket> _byKey = new(AtomicEquality.Instance);

    /// <summary>
    /// The items with a key that fails, or that this table cannot compare. They are candidates for any value.
    /// </summary>
    public Bucket Doubtful { get; } = new();

    /// <summary>How many items have been entered.</summary>
    public int Count { get; set; }

    public bool HasKeys => _byKey.Count > 0;

    public Bucket For(Item key) => CollectionsMarshal.GetValueRefOrAddDefault(_byKey, key, out _) ??= new Bucket();

    public Bucket For(ReadOnlySpan<char> text) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_byKey.GetAlternateLookup<ReadOnlySpan<char>>(), text, out _) ??=
            new Bucket();

    public Bucket? Find(Item key) => _byKey.GetValueOrDefault(key);

    public Bucket? Find(ReadOnlySpan<char> text) =>
        _byKey.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out Bucket? bucket) ? bucket : null;
}
