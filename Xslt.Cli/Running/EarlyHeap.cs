using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Xslt.Cli.Running;

/// <summary>
/// Prepares the heap once a run turns out to be large, which is judged by the files that it reads. Half of what a
/// compilation allocates lasts, so a collection frees little and takes a sixth of a short run. And the first touch of
/// each page costs more than all that is then done in it, unless the pages are huge. A small run is spared both steps.
/// </summary>
internal static partial class EarlyHeap
{
    /// <summary>A stylesheet of so many bytes takes half of what can be allocated before a first collection.</summary>
    private const long Large = 128 << 10;

    /// <summary>The collector starts by itself once this much has been allocated.</summary>
    private const long Allowed = 64 << 20;

    private const int LargeObjects = 8 << 20;
    private const int HugePage = 2 << 20;
    private const int ReadAndWrite = 3;

    // MADV_HUGEPAGE, MADV_DODUMP and MADV_COLLAPSE.
    private const int UseHugePages = 14;
    private const int IncludeInDumps = 17;
    private const int MakeHugePage = 25;

    // A count that has reached the mark stays there.
    private static long s_code = Large;
    private static long s_data = Large;

    private static bool HasMemoryToSpare => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * Allowed;

    /// <summary>Starts to count. Only the tool's own process does.</summary>
    public static void Watch()
    {
        (s_code, s_data) = (0, 0);
        if (OperatingSystem.IsLinux() && !RuntimeFeature.IsDynamicCodeSupported)
            StartInOneHugePage();
    }

    /// <summary>Notes a file that the run reads. Until the code is compiled, all but the inputs are a part of that.</summary>
    public static void NoteRead(string path, bool isInput)
    {
        bool isCode = !isInput && s_code < Large;
        if (!Reaches(ref isCode ? ref s_code : ref s_data, path) || !HasMemoryToSpare)
            return;
        if (isCode)
            GC.TryStartNoGCRegion(Allowed + LargeObjects, LargeObjects);
        if (OperatingSystem.IsLinux())
            AskForHugePages();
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

    /// <summary>
    /// The heap is one range of addresses, larger than the memory that is available, and is filled from its start. The
    /// advice changes no content, and a kernel without such pages ignores it.
    /// </summary>
    private static void AskForHugePages()
    {
        long length = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var pinned = GCHandle.Alloc(GC.AllocateArray<byte>(1, pinned: true), GCHandleType.Pinned);
        _ = Advise(pinned.AddrOfPinnedObject() & -HugePage, (nuint)length, UseHugePages);
        pinned.Free();
    }

    /// <summary>
    /// A small run of the native tool fits in the huge page in which its heap starts. The collector would open those
    /// addresses a few pages at a time, so they are opened here as it does, and then made one page. From an object
    /// upwards they are all the heap's. A kernel before 6.1 refuses the last step, which leaves things as they were.
    /// </summary>
    private static void StartInOneHugePage()
    {
        var pinned = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        nint used = pinned.AddrOfPinnedObject() & -Environment.SystemPageSize, start = used & -HugePage;
        pinned.Free();
        nuint rest = (nuint)(start + HugePage - used);
        if (Protect(used, rest, ReadAndWrite) == 0 && Advise(used, rest, IncludeInDumps) == 0)
            _ = Advise(start, HugePage, MakeHugePage);
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nint start, nuint length, int access);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
