using System.IO.Compression;

namespace XPath.Core.Resources;

/// <summary>
/// Reads the entries of ZIP archives (XSLT 4.0 §3.4.3). The URI of one is <c>jar:ARCHIVE!/PATH</c>, against which its
/// references are resolved in the usual way.
/// </summary>
internal static class Archives
{
    private const string Separator = "!/";

    public static string UriOf(string archive, string path) =>
        $"jar:{archive}{(path.StartsWith(Separator, StringComparison.Ordinal) ? "" : Separator)}{path}";

    /// <summary>The URI of the archive alone.</summary>
    public static string WithoutEntry(string uri) => (HasScheme(uri) ? uri[4..] : uri).Split(Separator)[0];

    public static bool IsEntry(string uri) => HasScheme(uri) && uri.Contains(Separator, StringComparison.Ordinal);

    /// <summary>The entry at a URI, from the archive that the URI names.</summary>
    public static Source Unpack(Source archive, string uri, Limits limits, ErrorCode failure)
    {
        string path = Uri.UnescapeDataString(uri.Split(Separator, 2)[1]);
        try
        {
            using Stream file = archive.OpenStream(failure);
            using var zip = new ZipArchive(file);
            ZipArchiveEntry entry = zip.GetEntry(path)
                ?? throw failure.Error($"{WithoutEntry(uri)} has no entry {path}");
            if (entry.Length < 0 || entry.Length > limits.UnpackedBytes)
                throw limits.Exceeded(ResourceLimit.UnpackedMegabytes, new Location(uri, 0, 0));
            byte[] bytes = new byte[entry.Length];
            using Stream content = entry.Open();
            content.ReadExactly(bytes);
            return Source.FromBytesAt(uri, bytes);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw failure.Error($"Cannot read {WithoutEntry(uri)} as a ZIP archive: {error.Message}", error);
        }
    }

    private static bool HasScheme(string uri) => uri is ['j', 'a', 'r', ':', ..] or ['z', 'i', 'p', ':', ..];
}
