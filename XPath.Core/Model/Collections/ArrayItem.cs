using XPath.Core.Model.Atomic;
using XPath.Core.Types;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Model.Collections;

/// <summary>
/// An immutable array (XDM 4.0 §8.4): a window on a <see cref="PersistentList{T}"/>. Slicing takes constant time, and
/// reading, replacing, adding or removing a member logarithmic time.
/// </summary>
internal sealed class ArrayItem : Container
{
    private static readonly FunctionType Type = new([AtomicType.Integer.One], SequenceType.Any);

    private readonly PersistentList<Sequence> _members;
    private readonly int _start;

    /// <summary>How many elements of the list lie after this window on it.</summary>
    private readonly int _beyond;

    private ArrayItem(PersistentList<Sequence> members, int start, int count, int beyond)
        : base(ItemKind.Array) => (_members, _start, Count, _beyond) = (members, start, count, beyond);

    public static ArrayItem Empty { get; } = new(PersistentList<Sequence>.Of([]), 0, 0, 0);

    public int Count { get; }

    public override FunctionType Signature => Type;

    public override int Slots => Count;

    /// <summary>The member at an index from 0, which must be in range.</summary>
    public Sequence this[int index] => _members[_start + index];

    public static ArrayItem Of(ReadOnlySpan<Sequence> members) => Holding(members.ToArray());

    /// <summary>An array with each item as a member.</summary>
    public static ArrayItem OfItems(Sequence items)
    {
        var members = new Sequence[Capacity.ReserveItems(items.Count)];
        for (int i = 0; i < members.Length; i++)
        {
            RunGuard.Check(i);
            members[i] = items[i];
        }
        return Holding(members);
    }

    /// <summary>The member at an integer position from 1.</summary>
    public Sequence Member(Item position) => this[IndexOf(position)];

    /// <summary>The index from 0 for an integer position from 1, which must be that of a member.</summary>
    public int IndexOf(Item position) => position.AsClampedLong is var place && place >= 1 && place <= Count
        ? (int)place - 1
        : throw ErrorCode.FOAY0001.Error($"There is no member {position.StringValue} in an array of size {Count}");

    public ArrayItem Append(Sequence member)
    {
        (int count, int end) = (Capacity.CheckItems(Count + 1L), _start + Count);
        Conformance? known = Conformance?.After(count, count);
        return _beyond > 0
            ? new(_members.With(end, member), _start, count, _beyond - 1) { Conformance = known }
            : new(_members.Insert(end, member), _start, count, 0) { Conformance = known };
    }

    /// <summary>Adds a member before an index from 0, which may be the size.</summary>
    public ArrayItem Insert(int index, Sequence member)
    {
        if (index == Count)
            return Append(member);
        int count = Capacity.CheckItems(Count + 1L);
        Conformance? known = Conformance?.Renumbered?.After(index + 1, count);
        return index == 0 && _start > 0
            ? new(_members.With(_start - 1, member), _start - 1, count, _beyond) { Conformance = known }
            : new(_members.Insert(_start + index, member), _start, count, _beyond) { Conformance = known };
    }

    /// <summary>Replaces the member at an index from 0, which must be in range.</summary>
    public ArrayItem Put(int index, Sequence member) =>
        new(_members.With(_start + index, member), _start, Count, _beyond)
        {
            Conformance = Conformance?.After(index + 1, Count),
        };

    /// <summary>Removes the member at an index from 0, which must be in range.</summary>
    public ArrayItem RemoveAt(int index) => index == 0 ? Slice(1, Count - 1)
        : index == Count - 1 ? Slice(0, index)
        : new(_members.RemoveAt(_start + index), _start, Count - 1, _beyond)
        {
            Conformance = Conformance?.Renumbered,
        };

    /// <summary>Some members from an index from 0, all of which must be in range.</summary>
    public ArrayItem Slice(int start, int count) => count == 0
        ? Empty
        : new(_members, _start + start, count, _beyond + Count - start - count)
        {
            Conformance = Conformance?.Renumbered,
        };

    public Sequence[] ToArray()
    {
        var members = new Sequence[Count];
        for (int done = 0; done < Count;)
        {
            ReadOnlySpan<Sequence> part = _members.From(_start + done);
            part = part[..Math.Min(part.Length, Count - done)];
            part.CopyTo(members.AsSpan(done));
            done += part.Length;
        }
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

    private static ArrayItem Holding(Sequence[] members) =>
        members.Length == 0 ? Empty : new(PersistentList<Sequence>.Of(members), 0, members.Length, 0);

    public struct Enumerator(ArrayItem array)
    {
        private int _index = -1;

        public readonly Sequence Current => array[_index];

        public bool MoveNext() => ++_index < array.Count;
    }
}
