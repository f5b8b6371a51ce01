using System.Collections.Concurrent;

namespace XPath.Core.Model.Naming;

/// <summary>
/// Gives each expanded name in use an integer, the same in every tree and stylesheet of the process. Names are held
/// weakly and the integers of collected names are used again, so a server that meets ever new names does not grow.
/// </summary>
internal static class NamePool
{
    private const int SmallestSweep = 4096;

    private static readonly ConcurrentDictionary<Key, Entry> Entries = new();
    private static readonly Stack<int> Free = new();
    private static readonly Lock Writing = new();
    private static int s_issued;
    private static int s_sweepAt = SmallestSweep;

    /// <summary>The one unprefixed <see cref="QName"/> for an expanded name.</summary>
    public static QName Intern(string uri, string local)
    {
        var key = new Key(uri, local);
        if (Entries.TryGetValue(key, out Entry? entry) && entry.Name.TryGetTarget(out QName? name))
            return name;
        lock (Writing)
        {
            if (Entries.TryGetValue(key, out entry) && entry.Name.TryGetTarget(out name))
                return name;
            name = new QName(uri, local, entry?.Fingerprint ?? NextFingerprint());
            Entries[key] = new Entry(new WeakReference<QName>(name), name.Fingerprint);
            return name;
        }
    }

    private static int NextFingerprint()
    {
        if (s_issued - Free.Count >= s_sweepAt)
            Sweep();
        return Free.TryPop(out int fingerprint) ? fingerprint : ++s_issued;
    }

    private static void Sweep()
    {
        foreach ((Key key, Entry entry) in Entries)
        {
            if (!entry.Name.TryGetTarget(out _) && Entries.TryRemove(key, out _))
                Free.Push(entry.Fingerprint);
        }
        s_sweepAt = Math.Max(SmallestSweep, 2 * (s_issued - Free.Count));
    }

    private readonly record struct Key(string Uri, string Local);

    private sealed record Entry(WeakReference<QName> Name, int Fingerprint);
}
