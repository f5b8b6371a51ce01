namespace XPath.Core.Diagnostics;

/// <summary>
/// Says whether a run holds more memory than it may. .NET cannot tell whose the live objects are, so this asks for two
/// things that it can tell: the run has allocated more than the limit, and the heap has grown by more than the limit
/// since the run began, even after a collection.
/// </summary>
internal sealed class MemoryMeter
{
    private readonly long _limit;
    private readonly long _heapAtStart = GC.GetTotalMemory(forceFullCollection: false);

    /// <summary>What the run may still allocate before the heap is measured again.</summary>
    private long _credit;
    private bool _isExceeded;

    private MemoryMeter(long limit) => _limit = _credit = limit;

    private long Growth => GC.GetTotalMemory(forceFullCollection: false) - _heapAtStart;

    /// <summary>Null if there is no limit.</summary>
    public static MemoryMeter? For(Limits limits) => limits.MemoryBytes is long bytes ? new(bytes) : null;

    public void Add(long allocated) => _credit -= allocated;

    /// <summary>Once true it stays true, so a run that has missed one refusal gets the next.</summary>
    public bool IsExceeded(long expected)
    {
        if (_isExceeded || _credit >= expected)
            return _isExceeded;

        // Most garbage is young, and collecting only that is quick.
        if (Growth + expected > _limit)
            GC.Collect(1);
        if (Growth + expected > _limit)
            GC.Collect();
        long room = _limit - Math.Max(Growth, 0);

        // A run that stays just under the limit must not cause a collection at each check.
        _credit = Math.Max(room, _limit / 4);
        return _isExceeded = room < expected;
    }
}
