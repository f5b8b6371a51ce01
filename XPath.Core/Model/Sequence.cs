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
    // The fields of an item, and not an item: the compiler keeps a struct in registers more surely if it holds no struct.
    private readonly object? _reference;
    private readonly long _bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sequence(Item content) => (_reference, _bits) = (content.Reference, content.Bits);

    public static Sequence Empty => default;

    /// <summary>
    /// The only item, or none, of a sequence that is known to have no more. It is also safe to ask the result for
    /// <c>IsNode</c>, <c>IsLong</c> and the like: they are false for a longer sequence.
    /// </summary>
    public Item Only
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_reference, _bits);
    }

    /// <summary>The item at an index from 0, which must be in range.</summary>
    public Item this[long index] => ItemAt(Only, index);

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

    /// <summary>The items side by side. A range is expanded for this, and nothing else is copied.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ReadOnlySpan<Item> AsSpan() => Only.Reference switch
    {
        null => [],
        SharedBuffer<Item> buffer => buffer[Only.Bits],
        RangeStart start => start.Expand(Only.Bits),
        _ => new ReadOnlySpan<Item>(in Unsafe.As<Sequence, Item>(ref Unsafe.AsRef(in this))),
    };

    public Enumerator GetEnumerator() => new(this);

    /// <summary>The value as an error message names it.</summary>
    public override string ToString() =>
        this.IsMultiple ? $"a sequence of {this.Count} items that starts with {this.First}" : Only.ToString();

    private static Item ItemAt(Item content, long index) => content.Reference switch
    {
        SharedBuffer<Item> buffer => buffer[content.Bits][(int)index],
        RangeStart start => start.Plus(index),
        _ => content,
    };

    public struct Enumerator(Sequence sequence)
    {
        private readonly long _count = sequence.Count;
        private long _index = -1;

        public readonly Item Current => sequence[_index];

        public bool MoveNext()
        {
            RunGuard.Check(++_index);
            return _index < _count;
        }
    }
}
