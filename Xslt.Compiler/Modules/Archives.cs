using System.IO.Compression;
using XPath.Core.Resources;

namespace Xslt.Compiler.Modules;

/// <summary>
/// Reads modules from ZIP archives (XSLT 4.0 §3.4.3). The URI of an entry is <c>jar:ARCHIVE!/PATH</c>, against which
/// the modules that it includes are resolved in the usual way.
/// </summary>
internal static class Archives
{
    private const string Separator = "!/";

    public static string UriOf(string archive, string path) =>
        $"jar:{archive}{(path.StartsWith(Separator, StringComparison.Ordinal) ? "" : Separator)}{path}";

    /// <summary>The URI of the archive alone.</summary>
    public static string WithoutEntry(string uri) => (IsEntry(uri) ? uri[4..] : uri).Split(Separator)[0];

    /// <summary>The resource at a URI, which may be an entry of an archive.</summary>
    public static Source Find(ResourceGate gate, string uri, ErrorCode failure) =>
        IsEntry(uri) && uri.Split(Separator, 2) is [_, var path]
            ? Source.FromBytes(Unpack(gate, WithoutEntry(uri), Uri.UnescapeDataString(path), failure))
                .InMemory(uri, failure)
            : gate.Find(uri, failure);

    private static bool IsEntry(string uri) => uri.Split(':', 2) is ["jar" or "zip", _];

    private static byte[] Unpack(ResourceGate gate, string archive, string path, ErrorCode failure)
    {
        try
        {
            using Stream file = gate.OpenRead(archive, failure);
            using var zip = new ZipArchive(file);
            ZipArchiveEntry entry = zip.GetEntry(path) ?? throw failure.Error($"{archive} has no entry {path}");
            if (entry.Length < 0 || entry.Length > gate.Limits.UnpackedBytes)
                throw gate.Limits.Exceeded(ResourceLimit.UnpackedMegabytes, new Location(UriOf(archive, path), 0, 0));
            byte[] bytes = new byte[entry.Length];
            using Stream content = entry.Open();
            content.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw failure.Error($"Cannot read {archive} as a ZIP archive: {error.Message}", error);
        }
    }
}
