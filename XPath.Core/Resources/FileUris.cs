using System.Text;

namespace XPath.Core.Resources;

/// <summary>Converts between paths and <c>file:</c> URIs (RFC 8089).</summary>
internal static class FileUris
{
    private const string Unescaped = "/:-._~!$&'()*+,;=@";

    /// <summary>The absolute URI of a path. It ends with a slash if the path ends with a separator.</summary>
    public static string FromPath(string path)
    {
        path = Path.GetFullPath(path).Replace(Path.DirectorySeparatorChar, '/');
        bool isShare = OperatingSystem.IsWindows() && path.StartsWith("//", StringComparison.Ordinal);
        if (isShare)
            return "file:" + Escape(path);
        return (path.StartsWith('/') ? "file://" : "file:///") + Escape(path);
    }

    /// <summary>
    /// A reference as it is, unless it is a path that starts with a drive letter, which is no URI scheme.
    /// </summary>
    public static string FromDrivePath(string reference) =>
        reference is [var drive, ':', '\\' or '/', not '/', ..] && char.IsAsciiLetter(drive)
            ? "file:///" + Escape(reference.Replace('\\', '/'))
            : reference;

    /// <summary>A reference as the host means it: on Windows, stylesheets use paths where URIs belong.</summary>
    public static string OfHost(string reference) => OperatingSystem.IsWindows() ? FromDrivePath(reference) : reference;

    /// <summary>The full path that a URI names, or null if it is not that of a file on this machine.</summary>
    public static string? ToPath(string uri)
    {
        var parts = UriReference.Parse(OfHost(uri));
        bool isLocal = parts.Authority is "" or "//" || Ascii.EqualsIgnoreCase(parts.Authority, "//localhost");
        if (!Ascii.EqualsIgnoreCase(parts.Scheme, "file:") || !isLocal)
            return null;
        string path = Uri.UnescapeDataString(parts.Path);
        if (OperatingSystem.IsWindows())
        {
            // Anything but a drive could be a share on another machine.
            path = path.TrimStart('/');
            if (path is not [_, ':', ..])
                return null;
        }
        return Path.IsPathFullyQualified(path) && !path.Contains('\0') ? Path.GetFullPath(path) : null;
    }

    /// <summary>A URI as a message shows it: as a path, if it has one.</summary>
    public static string Describe(string uri) => ToPath(uri) ?? uri;

    private static string Escape(string path) =>
        PercentEncoding.Encode(path, c => char.IsAsciiLetterOrDigit(c) || Unescaped.Contains(c));
}
