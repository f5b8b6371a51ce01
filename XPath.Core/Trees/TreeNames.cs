using System.Runtime.CompilerServices;

namespace XPath.Core.Trees;

/// <summary>Numbers the names of a tree while it is built.</summary>
internal struct TreeNames()
{
    private const int Recent = 256;

    /// <summary>The index of the last name with each low byte of fingerprint, perhaps stale.</summary>
    private readonly int[] _recent = new int[Recent];
    private readonly List<QName> _all = [];
    private Dictionary<(int Fingerprint, string Prefix), int>? _indexes;

    public readonly QName this[int index] => _all[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(QName name)
    {
        ref int recent = ref _recent[name.Fingerprint & (Recent - 1)];
        if (recent >= _all.Count || !ReferenceEquals(_all[recent], name))
            recent = FindOrAdd(name);
        return recent;
    }

    public readonly QName[] ToArray() => [.. _all];

    public void Clear()
    {
        _all.Clear();
        _indexes = null;
    }

    /// <summary>A few names twice in the list cost less than a dictionary does, so only a long list gets one.</summary>
    private int FindOrAdd(QName name)
    {
        if (_all.Count >= Recent && !(_indexes ??= []).TryAdd((name.Fingerprint, name.Prefix), _all.Count))
            return _indexes[(name.Fingerprint, name.Prefix)];
        _all.Add(name);
        return _all.Count - 1;
    }
}
