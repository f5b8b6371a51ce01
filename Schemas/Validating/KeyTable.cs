using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Validating;

/// <summary>The values of the fields of one selected element.</summary>
internal readonly struct KeySequence(Sequence[] values) : IEquatable<KeySequence>
{
    private readonly Sequence[] _values = values;

    public bool Equals(KeySequence other) => _values.AsSpan().SequenceEqual(other._values, ValueEquality.Instance);

    public override bool Equals(object? obj) => obj is KeySequence other && Equals(other);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (Sequence value in _values)
            hash = HashCode.Combine(hash, ValueEquality.Hash(value));
        return hash;
    }

    public override string ToString() => string.Join(", ", _values.Select(Quote));

    private static string Quote(Sequence value) =>
        StringValues.Quote(string.Join(' ', value.ToArray().Select(item => item.StringValue)));
}

/// <summary>
/// The keys that one constraint has within an element (XSD 1.1 part 1 §3.11.5): the element's own, and those of its
/// descendants that only one of them has.
/// </summary>
internal sealed class KeyTable
{
    /// <summary>The line where each was found, or 0.</summary>
    private Dictionary<KeySequence, int> _lines = [];

    private HashSet<KeySequence>? _conflicts;

    public bool Contains(KeySequence key) => _lines.ContainsKey(key);

    /// <summary>Gives null, or the line of an equal key that it has already.</summary>
    public int? Add(KeySequence key, int line) => _lines.TryAdd(key, line) ? null : _lines[key];

    /// <summary>Takes over the keys of a child. One that another child has too is dropped.</summary>
    public void AddChild(KeyTable child) => Merge(child, key => (_conflicts ??= []).Add(key));

    /// <summary>
    /// Takes over the keys that the element has itself, or none, once those of its children are all there.
    /// </summary>
    public void Finish(KeyTable? own)
    {
        foreach (KeySequence key in _conflicts ?? [])
            _lines.Remove(key);
        _conflicts = null;
        if (own is not null)
            Merge(own, null);
    }

    /// <summary>The smaller goes into the larger, so that keys from deep down are not copied at each level.</summary>
    private void Merge(KeyTable other, Action<KeySequence>? onConflict)
    {
        if (other._lines.Count > _lines.Count)
            (_lines, other._lines) = (other._lines, _lines);
        foreach ((KeySequence key, int line) in other._lines)
        {
            if (!_lines.TryAdd(key, line))
                onConflict?.Invoke(key);
        }
    }
}
