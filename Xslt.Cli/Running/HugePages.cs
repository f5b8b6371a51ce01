using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Xslt.Cli.Running;

/// <summary>
/// Asks Linux for huge pages for the heap. The first touch of an ordinary page costs more than all that is then done in
/// it. The advice changes no content, and a kernel without such pages ignores it.
/// </summary>
internal static partial class HugePages
{
    private const int Size = 2 << 20;
    private const int ReadAndWrite = 3;

    // MADV_HUGEPAGE, MADV_DODUMP and MADV_COLLAPSE.
    private const int UseHugePages = 14;
    private const int IncludeInDumps = 17;
    private const int MakeHugePage = 25;

    /// <summary>
    /// A small run of the native tool fits in the huge page in which its heap starts. The collector would open those
    /// addresses a few pages at a time, so they are opened here as it does, and then made one page. From an object
    /// upwards they are all the heap's. A kernel before 6.1 refuses the last step, which leaves things as they were.
    /// </summary>
    public static void StartInOne()
    {
        if (!OperatingSystem.IsLinux() || RuntimeFeature.IsDynamicCodeSupported)
            return;
        nint used = AddressOf(new byte[1]) & -Environment.SystemPageSize, start = used & -Size;
        nuint rest = (nuint)(start + Size - used);
        if (Protect(used, rest, ReadAndWrite) == 0 && Advise(used, rest, IncludeInDumps) == 0)
            _ = Advise(start, Size, MakeHugePage);
    }

    /// <summary>The heap is one range of addresses, larger than the available memory, and fills from its start.</summary>
    public static void AskForAll()
    {
        if (!OperatingSystem.IsLinux())
            return;
        nint start = AddressOf(GC.AllocateArray<byte>(1, pinned: true)) & -Size;
        _ = Advise(start, (nuint)GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, UseHugePages);
    }

    private static nint AddressOf(byte[] marker)
    {
        var pinned = GCHandle.Alloc(marker, GCHandleType.Pinned);
        nint address = pinned.AddrOfPinnedObject();
        pinned.Free();
        return address;
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nint start, nuint length, int access);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
