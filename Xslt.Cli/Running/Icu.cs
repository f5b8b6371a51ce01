using System.Runtime.InteropServices;
using System.Text;

namespace Xslt.Cli.Running;

/// <summary>
/// On Linux, .NET ends the process at its first use of a culture if it finds no ICU, which small containers lack.
/// Loading ICU to see would take a third of a small run, so its file is looked for first.
/// </summary>
internal static class Icu
{
    private const string Library = "libicuuc.so";

    /// <summary>Call this before anything uses a culture.</summary>
    public static void DoWithoutIfMissing()
    {
        if (OperatingSystem.IsLinux() && !IsThere())
            AppContext.SetSwitch("System.Globalization.Invariant", true);
    }

    private static bool IsThere()
    {
        if (Environment.GetEnvironmentVariable("DOTNET_SYSTEM_GLOBALIZATION_APPLOCALICU") is [_, ..] own)
        {
            string name = $"{Library}.{own.Split(':')[^1]}";
            return NativeLibrary.TryLoad(Path.Join(AppContext.BaseDirectory, name), out _)
                || NativeLibrary.TryLoad(name, out _);
        }

        // These are the versions that .NET tries.
        return IsInLoadersCache()
            || Enumerable.Range(50, 60).Any(version => NativeLibrary.TryLoad($"{Library}.{version}", out _));
    }

    /// <summary>The cache has the full path of each library, with a zero byte on both sides.</summary>
    private static bool IsInLoadersCache()
    {
        try
        {
            ReadOnlySpan<byte> cache = File.ReadAllBytes("/etc/ld.so.cache");
            if (cache.IndexOf("/libicuuc.so."u8) is not (>= 0 and int name))
                return false;
            ReadOnlySpan<byte> rest = cache[(cache[..name].LastIndexOf((byte)0) + 1)..];
            string path = Encoding.UTF8.GetString(rest[..Math.Max(rest.IndexOf((byte)0), 0)]);
            return (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Length: > 0 };
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
