using System.Runtime.InteropServices;

namespace Xslt.Runtime.Results;

/// <summary>Who owns a file on Linux and how many names it has, neither of which .NET tells.</summary>
internal static partial class FileOwnership
{
    private const int WorkingFolder = -100;
    private const uint BasicFields = 0x7FF;

    /// <summary>
    /// Gives a new file the owner of an old one. False if the new one cannot take its place by a rename: the old one
    /// has other names too, its owner cannot be given, or the host does not say.
    /// </summary>
    public static bool TryTakeOver(string old, string replacement)
    {
        if (!OperatingSystem.IsLinux())
            return false;
        try
        {
            return GetStatus(WorkingFolder, old, 0, BasicFields, out Status status) == 0 && status.Links == 1
                && SetOwner(replacement, status.User, status.Group) == 0;
        }
        catch (Exception missing) when (missing is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetStatus(int folder, string path, int flags, uint fields, out Status status);

    [LibraryImport("libc", EntryPoint = "chown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetOwner(string path, uint user, uint group);

    /// <summary>Of <c>struct statx</c>, which unlike <c>struct stat</c> is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(16)]
        public uint Links;

        [FieldOffset(20)]
        public uint User;

        [FieldOffset(24)]
        public uint Group;
    }
}
