using System.Numerics;
using System.Runtime.CompilerServices;
using XPath.Core.Trees;

namespace XPath.Core.Model;

/// <summary>
/// An immutable sequence of items, the size of one <see cref="Item"/>. The empty sequence and a single item are that
/// item's own bits. Longer ones are a slice of a <see cref="SharedBuffer{T}"/> or a range of integers, so counting,
/// indexing and slicing take constant time.
/// </summary>
[CollectionBuilder(typeof(Sequence), nameof(Of))]
internal readonly struct Sequence
{
    private readonly Item _content;

    private Sequence(Item content) => _content = content;

    public static Sequence Empty => default;

    public bool IsEmpty => _content.IsAbsent;

    /// <summary>Whether there are two or more items.</summary>
    public bool IsMultiple => _content.Kind >= ItemKind.Many;

    public bool IsSingle => !IsEmpty && !IsMultiple;

    /// <summary>Whether this is two or more consecutive integers, rising or falling, that are not held in memory.</summary>
    public bool IsRange => _content.Reference is RangeStart;

    public long Count => _content.Kind switch
    {
        ItemKind.Absent => 0,
        ItemKind.Many => (int)_content.Bits,
        ItemKind.Range => _content.Bits,
        _ => 1,
    };

    /// <summary>The first item, or none.</summary>
    public Item First => IsMultiple ? this[0] : _content;

    /// <summary>The last item, or none.</summary>
    public Item Last => IsMultiple ? this[Count - 1] : _content;

    /// <summary>
    /// The only item, or none, of a sequence that is known to have no more. It is also safe to ask the result for
    /// <see cref="Item.IsNode"/>, <see cref="Item.IsLong"/> and the like: they are false for a longer sequence.
    /// </summary>
    public Item Only => _content;

    /// <summary>The item at an index from 0, which must be in range.</summary>
    public Item this[long index] => _content.Reference switch
    {
        SharedBuffer<Item> buffer => buffer[_content.Bits][(int)index],
        RangeStart start => start.Plus(index),
        _ => _content,
    };

    public static implicit operator Sequence(Item item) => new(item);

    public static implicit operator Sequence(bool value) => new(value);

    public static implicit operator Sequence(long value) => new(value);

    public static implicit operator Sequence(int value) => new(value);

    public static implicit operator Sequence(double value) => new(value);

    public static implicit operator Sequence(string? value) => new(value);

    public static implicit operator Sequence(QName? value) => new(value);

    public static implicit operator Sequence(Node node) => new(node);

    public static implicit operator Sequence(Carrier? value) => new(value);

    /// <summary>A copy of the items, none of which may be absent. Collection expressions call this.</summary>
    public static Sequence Of(ReadOnlySpan<Item> items) => items.Length switch
    {
        0 => default,
        1 => items[0],
        _ => Adopt(items.ToArray(), items.Length),
    };

    /// <summary>The first items of an array, which the caller gives up.</summary>
    public static Sequence Adopt(Item[] items, int count) => count switch
    {
        0 => default,
        1 => items[0],
        _ => new Item(new SharedBuffer<Item>(ItemKind.Many, items, 0, count), SharedBuffer<Item>.Slice(0, count)),
    };

    public static Sequence Range(BigInteger first, long count) => count switch
    {
        <= 0 => default,
        1 => Item.Integer(first),
        _ => new Item(new RangeStart(first, 1), count),
    };

    /// <summary>Up to <paramref name="count"/> items from an index; both may reach past the end.</summary>
    public Sequence Slice(long start, long count = long.MaxValue)
    {
        count = Math.Min(count, Count - start);
        if (count <= 1)
            return count == 1 ? this[start] : default;
        return _content.Reference is RangeStart range
            ? new Item(new RangeStart(range.Plus(start).AsInteger, range.Step), count)
            : new Item(_content.Reference, SharedBuffer<Item>.Slice((int)((_content.Bits >> 32) + start), (int)count));
    }

    public Sequence Reverse()
    {
        if (_content.Reference is RangeStart range)
            return new Item(new RangeStart(Last.AsInteger, -range.Step), Count);
        Item[] items = ToArray();
        items.AsSpan().Reverse();
        return Adopt(items, items.Length);
    }

    /// <summary>This sequence and then another, in amortised time proportional to the shorter.</summary>
    public Sequence Concat(Sequence other)
    {
        if (IsEmpty || other.IsEmpty)
            return IsEmpty ? other : this;
        ReadOnlySpan<Item> left = AsSpan(), right = other.AsSpan();
        long slice = _content.Bits;
        if (_content.Reference is SharedBuffer<Item> head && head.TryAppend(ref slice, right))
            return new Item(head, slice);
        slice = other._content.Bits;
        if (other._content.Reference is SharedBuffer<Item> tail && tail.TryPrepend(ref slice, left))
            return new Item(tail, slice);
        return new Item(SharedBuffer<Item>.Join(ItemKind.Many, left, right, out slice), slice);
    }

    /// <summary>The items side by side. A range is expanded for this, and nothing else is copied.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ReadOnlySpan<Item> AsSpan() => _content.Reference switch
    {
        null => [],
        SharedBuffer<Item> buffer => buffer[_content.Bits],
        RangeStart start => start.Expand(_content.Bits),
        _ => new ReadOnlySpan<Item>(in _content),
    };

    public Item[] ToArray() => AsSpan().ToArray();

    /// <summary>Gives the items to a sink. False if the sink stopped it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Feed(ItemSink sink) => IsMultiple ? sink.AcceptAll(this) : IsEmpty || sink.Accept(_content);

    public Enumerator GetEnumerator() => new(this);

    /// <summary>The value as an error message names it.</summary>
    public override string ToString() =>
        IsMultiple ? $"a sequence of {Count} items that starts with {First}" : _content.ToString();

    public struct Enumerator(Sequence sequence)
    {
        private readonly long _count = sequence.Count;
        private long _index = -1;

        public readonly Item Current => sequence[_index];

        public bool MoveNext() => ++_index < _count;
    }

    private sealed class RangeStart(BigInteger first, int step) : Carrier(ItemKind.Range)
    {
        /// <summary>The most integers that are ever put in memory for a range: 1.6 GB of them.</summary>
        private const long MostExpanded = 100_000_000;

        private readonly long? _small = BigInteger.Abs(first) < int.MaxValue ? (long)first : null;

        public int Step => step;

        public Item Plus(long offset) =>
            _small is long small && offset < long.MaxValue / 2 ? small + (step * offset) : Item.Integer(first + (step * offset));

        public Item[] Expand(long count)
        {
            if (count > MostExpanded)
                throw ErrorCode.XPDY0130.Error($"A range of {count:N0} integers is too large to hold in memory");
            var items = new Item[count];
            for (int i = 0; i < items.Length; i++)
                items[i] = Plus(i);
            return items;
        }
    }
}
