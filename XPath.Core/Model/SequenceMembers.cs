using System.Runtime.CompilerServices;

namespace XPath.Core.Model;

/// <summary>
/// What can be done with a <see cref="Sequence"/>. These are extensions for the reason that <see cref="ItemMembers"/>
/// gives.
/// </summary>
internal static class SequenceMembers
{
    extension(Sequence sequence)
    {
        public bool IsEmpty => sequence.Only.IsAbsent;

        /// <summary>Whether there are two or more items.</summary>
        public bool IsMultiple
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => sequence.Only.Holds<SharedBuffer<Item>>() || sequence.Only.Holds<RangeStart>();
        }

        public bool IsSingle => !sequence.IsEmpty && !sequence.IsMultiple;

        /// <summary>
        /// Whether this is two or more consecutive integers, rising or falling, that are not held in memory.
        /// </summary>
        public bool IsRange => sequence.Only.Reference is RangeStart;

        public long Count => sequence.Only.Kind switch
        {
            ItemKind.Absent => 0,
            ItemKind.Many => (int)sequence.Only.Bits,
            ItemKind.Range => sequence.Only.Bits,
            _ => 1,
        };

        /// <summary>The first item, or none.</summary>
        public Item First
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => sequence.IsMultiple ? sequence[0] : sequence.Only;
        }

        /// <summary>The last item, or none.</summary>
        public Item Last => sequence.IsMultiple ? sequence[sequence.Count - 1] : sequence.Only;

        /// <summary>Up to <paramref name="count"/> items from an index; both may reach past the end.</summary>
        public Sequence Slice(long start, long count = long.MaxValue)
        {
            count = Math.Min(count, sequence.Count - start);
            if (count <= 1)
                return count == 1 ? sequence[start] : default;
            return sequence.Only.Reference is RangeStart range
                ? new Item(new RangeStart(range.Plus(start).AsInteger, range.Step), count)
                : new Item(sequence.Only.Reference,
                    SharedBuffer<Item>.Slice((int)((sequence.Only.Bits >> 32) + start), (int)count));
        }

        public Sequence Reverse()
        {
            if (sequence.Only.Reference is RangeStart range)
                return new Item(new RangeStart(sequence.Last.AsInteger, -range.Step), sequence.Count);
            Item[] items = sequence.ToArray();
            items.AsSpan().Reverse();
            return Sequence.Adopt(items, items.Length);
        }

        /// <summary>This sequence and then another, in amortised time proportional to the shorter.</summary>
        public Sequence Concat(Sequence other)
        {
            if (sequence.IsEmpty || other.IsEmpty)
                return sequence.IsEmpty ? other : sequence;
            ReadOnlySpan<Item> left = sequence.AsSpan(), right = other.AsSpan();
            long slice = sequence.Only.Bits;
            if (sequence.Only.Reference is SharedBuffer<Item> head && head.TryAppend(ref slice, right))
                return new Item(head, slice);
            slice = other.Only.Bits;
            if (other.Only.Reference is SharedBuffer<Item> tail && tail.TryPrepend(ref slice, left))
                return new Item(tail, slice);
            return new Item(SharedBuffer<Item>.Join(ItemKind.Many, left, right, out slice), slice);
        }

        public Item[] ToArray() => sequence.AsSpan().ToArray();

        /// <summary>Gives the items to a sink. False if the sink stopped it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Feed(ItemSink sink) =>
            sequence.IsMultiple ? sink.AcceptAll(sequence) : sequence.IsEmpty || sink.Accept(sequence.Only);
    }
}
