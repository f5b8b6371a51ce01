using System.Runtime;

namespace Xslt.Cli.Running;

/// <summary>
/// Prepares the heap once a run turns out to be large, which is judged by the files that it reads. Half of what a
/// compilation allocates lasts, so a collection frees little and takes a sixth of a short run. So the collector is
/// held back, and the whole heap gets huge <see cref="Pages"/>. A small run gets only one such page.
/// </summary>
internal static class EarlyHeap
{
    /// <summary>A stylesheet of so many bytes takes half of what can be allocated before a first collection.</summary>
    private const long Large = 128 << 10;

    /// <summary>The collector starts by itself once this much has been allocated.</summary>
    private const long Allowed = 64 << 20;

    private const int LargeObjects = 8 << 20;

    // A count that has reached the mark stays there.
    private static long s_code = Large;
    private static long s_data = Large;

    private static bool HasMemoryToSpare => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * Allowed;

    /// <summary>Starts to count. Only the tool's own process does.</summary>
    public static void Watch()
    {
        (s_code, s_data) = (0, 0);
        Pages.StartInOneHugePage();
    }

    /// <summary>Notes a file that the run reads. Until the code is compiled, all but the inputs count as code.</summary>
    public static void NoteRead(string path, bool isInput)
    {
        bool isCode = !isInput && s_code < Large;
        if (!Reaches(ref isCode ? ref s_code : ref s_data, path) || !HasMemoryToSpare)
            return;
        if (isCode)
            GC.TryStartNoGCRegion(Allowed + LargeObjects, LargeObjects);
        Pages.AskForHugePages();
    }

    /// <summary>Call this once the code is compiled: most of what a transformation allocates does not last.</summary>
    public static void StopWatchingCode() => s_code = Large;

    /// <summary>For a run whose memory is limited, where both steps would count against the limit.</summary>
    public static void Release()
    {
        (s_code, s_data) = (Large, Large);
        if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            GC.EndNoGCRegion();
    }

    private static bool Reaches(ref long count, string path) =>
        count < Large && new FileInfo(path) is { Exists: true } file && (count += file.Length) >= Large;
}
