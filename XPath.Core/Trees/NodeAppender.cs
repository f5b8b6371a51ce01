using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace XPath.Core.Trees;

/// <summary>
/// The end of a tree that is being built, as a value that a parser's inner loop can keep in registers. It comes from
/// <see cref="TreeBuilder.Lend"/> and goes back to <see cref="TreeBuilder.TakeBack"/>. It neither grows the arrays nor
/// checks their bounds: ask <see cref="HasRoom"/> before adding nodes.
/// </summary>
internal ref struct NodeAppender(int[] codes, NodeRecord[] records, char[] text, char[] values)
{
    public int Count;

    /// <summary>The innermost open node.</summary>
    public int Parent;

    public int TextLength;
    public int ValuesLength;

    private readonly ref int _codes = ref MemoryMarshal.GetArrayDataReference(codes);
    private readonly ref NodeRecord _records = ref MemoryMarshal.GetArrayDataReference(records);
    private readonly ref char _text = ref MemoryMarshal.GetArrayDataReference(text);
    private readonly ref char _values = ref MemoryMarshal.GetArrayDataReference(values);
    private readonly int _lastWithRoom = codes.Length - 2;

    /// <summary>Whether two more nodes fit.</summary>
    public readonly bool HasRoom => Count <= _lastWithRoom;

    /// <summary>How many attributes the element that has just started has.</summary>
    public readonly int Attributes => Count - Parent - 1;

    /// <summary>Where the characters of the next text node are put, before <see cref="AddText"/>.</summary>
    public readonly ref char NextText => ref Unsafe.Add(ref _text, (uint)TextLength);

    /// <summary>The same for <see cref="AddAttribute"/>.</summary>
    public readonly ref char NextValue => ref Unsafe.Add(ref _values, (uint)ValuesLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartElement(int code, int name)
    {
        Add(code, name, Count + 1, 0);
        Parent = Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAttribute(int code, int name, int length)
    {
        Add(code, name, ValuesLength, ValuesLength += length);
        RecordOf(Parent).Start = Count;
    }

    /// <summary>Whether the element that has just started has an attribute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasAttribute(int code)
    {
        int index = Parent + 1;
        while (index < Count && Unsafe.Add(ref _codes, (uint)index) != code)
            index++;
        return index < Count;
    }

    /// <summary>Takes back the element that has just started, with its attributes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropElement()
    {
        if (Attributes > 0)
            ValuesLength = RecordOf(Parent + 1).Start;
        (Count, Parent) = (Parent, RecordOf(Parent).Parent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndElement()
    {
        ref NodeRecord record = ref RecordOf(Parent);
        record.End = Count;
        Parent = record.Parent;
    }

    /// <summary>Adds a whole text node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddText(int length) => Add((int)NodeKind.Text, 0, TextLength, TextLength += length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref NodeRecord RecordOf(int index) => ref Unsafe.Add(ref _records, (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int code, int name, int start, int end)
    {
        Unsafe.Add(ref _codes, (uint)Count) = code;
        ref NodeRecord record = ref RecordOf(Count++);
        record.Parent = Parent;
        record.Name = name;
        record.Start = start;
        record.End = end;
    }
}
