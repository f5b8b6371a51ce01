using System.Runtime;

namespace Xslt.Cli.Running;

/// <summary>
/// Holds back the garbage collector while the tool starts. Half of what a compilation allocates lasts, so for a large
/// stylesheet a collection frees little and takes a sixth of a short run.
/// </summary>
internal static class EarlyHeap
{
    /// <summary>The collector starts by itself once this much has been allocated.</summary>
    private const long Allowed = 64 << 20;

    /// <summary>After less than this, a collection costs less than the fresh pages would that it saves.</summary>
    private const long Small = 8 << 20;

    public static void Hold()
    {
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * Allowed)
            GC.TryStartNoGCRegion(Allowed + Small, lohSize: Small);
    }

    /// <summary>Call this once the code is compiled.</summary>
    public static void ReleaseIfSmall()
    {
        if (GC.GetTotalAllocatedBytes() < Small)
            Release();
    }

    public static void Release()
    {
        if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            GC.EndNoGCRegion();
    }
}
