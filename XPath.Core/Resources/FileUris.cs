using System.Text;

namespace XPath.Core.Resources;

/// <summary>Converts between paths and <c>file:</c> URIs (RFC 8089).</summary>
internal static class FileUris
{
    private const string Unescaped = "/:-._~!$&'()*+,;=@";

    /// <summary>How the host's usual file system compares paths. Those of Windows and macOS ignore case.</summary>
    public static StringComparer PathComparer =>
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;

    /// <summary>The absolute URI of a path. It ends with a slash if the path ends with a separator.</summary>
    public static string FromPath(string path)
    {
        path = Path.GetFullPath(path);
        return OperatingSystem.IsWindows() ? WindowsPaths.ToUri(path) : "file://" + Escape(path);
    }

    /// <summary>A reference as the host means it: on Windows, stylesheets use paths where URIs belong.</summary>
    public static string OfHost(string reference) =>
        OperatingSystem.IsWindows() ? WindowsPaths.AsReference(reference) : reference;

    /// <summary>
    /// The full path that a URI names, or null if it is not that of a file. On Windows it may be on another machine.
    /// </summary>
    public static string? ToPath(string uri)
    {
        var parts = UriReference.Parse(OfHost(uri));
        if (!Ascii.EqualsIgnoreCase(parts.Scheme, "file:"))
            return null;
        bool isLocal = parts.Authority is "" or "//" || Ascii.EqualsIgnoreCase(parts.Authority, "//localhost");
        string? path = OperatingSystem.IsWindows() ? WindowsPaths.FromUri(parts, isLocal)
            : isLocal ? Uri.UnescapeDataString(parts.Path)
            : null;
        return path is not null && Path.IsPathFullyQualified(path) && !path.Contains('\0')
            ? Path.GetFullPath(path)
            : null;
    }

    /// <summary>The share or device that a full path is on, which only on Windows it can be. Otherwise null.</summary>
    public static string? ShareOf(string? path) =>
        OperatingSystem.IsWindows() && path is ['\\', '\\', ..] ? Path.GetPathRoot(path) : null;

    /// <summary>A text that is the same for all the spellings of a file's URI. Any other URI is its own.</summary>
    public static string IdentityOf(string uri) =>
        ToPath(uri) is not { } path ? uri : OperatingSystem.IsWindows() ? path.ToUpperInvariant() : path;

    /// <summary>A URI as a message shows it: as a path, if it has one.</summary>
    public static string Describe(string uri) => ToPath(uri) ?? uri;

    public static string Escape(string path) =>
        PercentEncoding.Encode(path, c => char.IsAsciiLetterOrDigit(c) || Unescaped.Contains(c));
}
