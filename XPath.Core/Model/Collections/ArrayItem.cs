using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Types;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Model.Collections;

/// <summary>
/// An immutable array (XDM 4.0 §8.4): a window on a <see cref="RadixTree{T}"/>. Slicing takes constant time, and
/// reading, replacing and adding at either end logarithmic time.
/// </summary>
internal sealed class ArrayItem : Container
{
    private const int FewestWithRoom = 16;

    private static readonly FunctionType Type = new([AtomicType.Integer.One], SequenceType.Any);

    private readonly RadixTree<Sequence> _members;
    private readonly int _start;

    private ArrayItem(RadixTree<Sequence> members, int start, int count)
        : base(ItemKind.Array) => (_members, _start, Count) = (members, start, count);

    public static ArrayItem Empty { get; } = new(RadixTree<Sequence>.Of([]), 0, 0);

    public int Count { get; }

    public override FunctionType Signature => Type;

    public override int Slots => Count;

    /// <summary>The member at an index from 0, which must be in range.</summary>
    public Sequence this[int index] => _members[_start + index];

    public static ArrayItem Of(ReadOnlySpan<Sequence> members) =>
        members.IsEmpty ? Empty : new(RadixTree<Sequence>.Of(members), 0, members.Length);

    /// <summary>An array with each item as a member.</summary>
    public static ArrayItem OfItems(Sequence items)
    {
        ReadOnlySpan<Item> all = items.AsSpan();
        var members = new Sequence[Capacity.ReserveItems(all.Length)];
        for (int i = 0; i < members.Length; i++)
        {
            RunGuard.Check(i);
            members[i] = all[i];
        }
        return Of(members);
    }

    /// <summary>The member at an integer position from 1.</summary>
    public Sequence Member(Item position) => this[IndexOf(position)];

    /// <summary>The index from 0 for an integer position from 1, which must be that of a member.</summary>
    public int IndexOf(Item position) => position.AsClampedLong is var place && place >= 1 && place <= Count
        ? (int)place - 1
        : throw ErrorCode.FOAY0001.Error($"There is no member {position.StringValue} in an array of size {Count}");

    public ArrayItem Append(Sequence member) => With(Count, member, Capacity.CheckItems(Count + 1L));

    /// <summary>Adds a member at the front. Where there is no room, the copy gets as much as it has members.</summary>
    public ArrayItem Prepend(Sequence member)
    {
        int count = Capacity.CheckItems(Count + 1L);
        Conformance? known = Conformance?.Renumbered?.After(1, count);
        if (_start > 0)
            return new(_members.With(_start - 1, member), _start - 1, count) { Conformance = known };
        int room = Count < FewestWithRoom ? 0 : Count;
        var members = new Sequence[Capacity.Reserve((long)room + count, Unsafe.SizeOf<Sequence>())];
        members[room] = member;
        for (int i = 0; i < Count; i++)
            members[room + 1 + i] = this[i];
        return new(RadixTree<Sequence>.Of(members), room, count) { Conformance = known };
    }

    /// <summary>Replaces the member at an index from 0, which must be in range.</summary>
    public ArrayItem Put(int index, Sequence member) => With(index, member, Count);

    /// <summary>Some members from an index from 0, all of which must be in range.</summary>
    public ArrayItem Slice(int start, int count) =>
        count == 0 ? Empty : new(_members, _start + start, count) { Conformance = Conformance?.Renumbered };

    public Sequence[] ToArray()
    {
        var members = new Sequence[Count];
        for (int i = 0; i < members.Length; i++)
            members[i] = this[i];
        return members;
    }

    public override Sequence Call(params ReadOnlySpan<Sequence> arguments) =>
        Member(Type.CoerceArguments(arguments)[0].Only);

    public override MapEntry EntryAt(int slot) => new(slot + 1, this[slot]);

    public override int SlotOf(Item key)
    {
        int position = key.IsNumeric ? (int)key.ToDouble() : 0;
        return position >= 1 && position <= Count && AtomicEquality.AreEqual(key, position) ? position - 1 : -1;
    }

    public Enumerator GetEnumerator() => new(this);

    public override string ToString() => "an array";

    private ArrayItem With(int index, Sequence member, int count) =>
        new(_members.With(_start + index, member), _start, count) { Conformance = Conformance?.After(index + 1, count) };

    public struct Enumerator(ArrayItem array)
    {
        private int _index = -1;

        public readonly Sequence Current => array[_index];

        public bool MoveNext() => ++_index < array.Count;
    }
}
