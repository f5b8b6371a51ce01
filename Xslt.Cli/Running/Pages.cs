using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Xslt.Cli.Running;

/// <summary>
/// Advises Linux on the pages of the process, as the first touch of an ordinary page costs more than all that is then
/// done in it. The advice changes no content, and a kernel that does not know it refuses it.
/// </summary>
internal static partial class Pages
{
    private const int HugePage = 2 << 20;
    private const int ReadAndWrite = 3;

    // MADV_HUGEPAGE, MADV_DODUMP, MADV_POPULATE_READ and MADV_COLLAPSE.
    private const int UseHugePages = 14;
    private const int IncludeInDumps = 17;
    private const int MapNow = 22;
    private const int MakeHugePage = 25;

    private static bool IsNative => OperatingSystem.IsLinux() && !RuntimeFeature.IsDynamicCodeSupported;

    /// <summary>
    /// Maps all the code of the native tool in one call, as even a small run touches a hundred places in it. The
    /// headers of its segments are those of 64-bit ELF, and the tool is linked at a fixed address.
    /// </summary>
    public static void MapCode()
    {
        const int Headers = 3, HeaderCount = 5, HeaderSize = 56, Loaded = 1, Executable = 1;
        for (int i = 0; IsNative && Environment.Is64BitProcess && i < AuxiliaryValue(HeaderCount); i++)
        {
            nint header = AuxiliaryValue(Headers) + (i * HeaderSize);
            (int type, int flags) = (Marshal.ReadInt32(header), Marshal.ReadInt32(header, 4));
            (nint address, nint size) = (Marshal.ReadIntPtr(header, 16), Marshal.ReadIntPtr(header, 32));
            if (type == Loaded && (flags & Executable) != 0)
                _ = Advise(address & -Environment.SystemPageSize, (nuint)size, MapNow);
        }
    }

    /// <summary>
    /// A small run of the native tool fits in the huge page in which its heap starts. The collector would open those
    /// addresses a few pages at a time, so they are opened here as it does, and then made one page. From an object
    /// upwards they are all the heap's. A kernel before 6.1 refuses the last step, which leaves things as they were.
    /// </summary>
    public static void StartInOneHugePage()
    {
        if (!IsNative)
            return;
        nint used = AddressOf(new byte[1]) & -Environment.SystemPageSize, start = used & -HugePage;
        nuint rest = (nuint)(start + HugePage - used);
        if (Protect(used, rest, ReadAndWrite) == 0 && Advise(used, rest, IncludeInDumps) == 0)
            _ = Advise(start, HugePage, MakeHugePage);
    }

    /// <summary>The heap is one range of addresses, larger than the available memory, and fills from its start.</summary>
    public static void AskForHugePages()
    {
        if (!OperatingSystem.IsLinux())
            return;
        nint start = AddressOf(GC.AllocateArray<byte>(1, pinned: true)) & -HugePage;
        _ = Advise(start, (nuint)GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, UseHugePages);
    }

    private static nint AddressOf(byte[] marker)
    {
        var pinned = GCHandle.Alloc(marker, GCHandleType.Pinned);
        nint address = pinned.AddrOfPinnedObject();
        pinned.Free();
        return address;
    }

    [LibraryImport("libc", EntryPoint = "getauxval")]
    private static partial nint AuxiliaryValue(nint key);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nint start, nuint length, int access);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
