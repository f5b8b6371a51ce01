using System.Collections.Concurrent;

namespace XPath.Core.Text;

/// <summary>
/// Keeps what was prepared from a text, for all threads. Such keys can be computed from input, so the cache starts
/// again when it is full, and an entry that was made from a long text counts as several.
/// </summary>
internal class BoundedCache<TKey, T>(int capacity)
    where TKey : notnull
{
    private const int CharactersPerEntry = 1024;

    private readonly ConcurrentDictionary<TKey, T> _entries = new(concurrencyLevel: 1, capacity: 7);
    private int _size;

    public bool TryGet(TKey key, [System.Diagnostics.CodeAnalysis.MaybeNullWhen(false)] out T value) =>
        _entries.TryGetValue(key, out value);

    /// <summary>Keeps a value that was made from a text of some length, and gives it back.</summary>
    public T Add(TKey key, T value, int length)
    {
        int size = 1 + (length / CharactersPerEntry);
        if (Interlocked.Add(ref _size, size) > capacity)
        {
            _size = size;
            _entries.Clear();
        }
        return _entries[key] = value;
    }
}

/// <summary>Keeps what was prepared from a picture, URI or language tag.</summary>
internal sealed class BoundedCache<T>(Func<string, T> prepare) : BoundedCache<string, T>(capacity: 256)
{
    public T this[string key] => TryGet(key, out T? known) ? known : Add(key, prepare(key), key.Length);
}
