using System.Runtime.CompilerServices;

namespace XPath.Core.Trees;

/// <summary>Numbers the names of a tree while it is built.</summary>
internal struct TreeNames()
{
    private const int Recent = 256;

    /// <summary>The index of the last name with each low byte of fingerprint, perhaps stale.</summary>
    private RecentIndexes _recent;

    private QName[] _all = new QName[16];
    private int _count;
    private Dictionary<(int Fingerprint, string Prefix), int>? _indexes;

    public readonly QName this[int index] => _all[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(QName name)
    {
        ref ushort recent = ref _recent[name.Fingerprint & (Recent - 1)];
        if (recent < _count && ReferenceEquals(_all[recent], name))
            return recent;
        int index = FindOrAdd(name);
        recent = (ushort)index;
        return index;
    }

    public readonly QName[] ToArray() => _all.AsSpan(0, _count).ToArray();

    public void Clear()
    {
        Array.Clear(_all, 0, _count);
        (_count, _indexes) = (0, null);
    }

    /// <summary>A few names twice in the list cost less than a dictionary does, so only a long list gets one.</summary>
    private int FindOrAdd(QName name)
    {
        if (_count >= Recent && !(_indexes ??= []).TryAdd((name.Fingerprint, name.Prefix), _count))
            return _indexes[(name.Fingerprint, name.Prefix)];
        if (_count == _all.Length)
            Array.Resize(ref _all, 4 * _count);
        _all[_count] = name;
        return _count++;
    }

    [InlineArray(Recent)]
    private struct RecentIndexes
    {
        private ushort _first;
    }
}
