using System.Collections.Concurrent;

namespace XPath.Core.Model.Naming;

/// <summary>
/// The bindings of a large <see cref="NamespaceScope"/>, with tables to find them in. A scope is some first part of
/// them. The first scope to add a binding after the last gets the spare room, so adding them one by one is linear.
/// </summary>
internal sealed class BindingIndex
{
    private readonly ConcurrentDictionary<string, int> _byPrefix = new(concurrencyLevel: 1, capacity: 31);
    private readonly ConcurrentDictionary<string, int> _byUri = new(concurrencyLevel: 1, capacity: 31);
    private int _count;

    /// <summary>Indexes the first bindings of an array. The rest of it is room for more.</summary>
    public BindingIndex(NamespaceBinding[] bindings, int count)
    {
        Bindings = bindings;
        for (; _count < count; _count++)
            Enter(_count);
    }

    public NamespaceBinding[] Bindings { get; }

    /// <summary>The place of a prefix among the first bindings, or -1.</summary>
    public int IndexOfPrefix(string prefix, int count) =>
        _byPrefix.TryGetValue(prefix, out int index) && index < count ? index : -1;

    /// <summary>The first place among the first bindings at which a URI has a prefix, or -1.</summary>
    public int IndexOfUri(string uri, int count) => _byUri.TryGetValue(uri, out int index) && index < count ? index : -1;

    /// <summary>Adds a binding after the first ones, if that place is free.</summary>
    public bool TryAppend(int count, NamespaceBinding binding)
    {
        if (count == Bindings.Length || Interlocked.CompareExchange(ref _count, count + 1, count) != count)
            return false;
        Bindings[count] = binding;
        Enter(count);
        return true;
    }

    private void Enter(int index)
    {
        RunGuard.Check(index);
        (string prefix, string uri) = Bindings[index];
        _byPrefix[prefix] = index;
        if (prefix.Length > 0)
            _byUri.TryAdd(uri, index);
    }
}
