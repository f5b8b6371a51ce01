using System.Collections.Concurrent;

namespace XPath.Core.Text;

/// <summary>
/// Keeps what was prepared from a picture, URI or language tag. Such keys can be computed from input, so the cache
/// starts again when it is full.
/// </summary>
internal sealed class BoundedCache<T>(Func<string, T> prepare)
{
    private const int Capacity = 256;

    private readonly ConcurrentDictionary<string, T> _entries = new(concurrencyLevel: 1, capacity: 7);

    public T this[string key]
    {
        get
        {
            if (_entries.TryGetValue(key, out T? known))
                return known;
            if (_entries.Count >= Capacity)
                _entries.Clear();
            return _entries[key] = prepare(key);
        }
    }
}
