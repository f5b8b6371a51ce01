namespace XPath.Core.Resources;

/// <summary>
/// The paths of Windows as <c>file:</c> URIs (RFC 8089 appendix E). This is work on text alone, the same on any host.
/// </summary>
internal static class WindowsPaths
{
    /// <summary>The URI of a full path. Each spelling of a drive or a share gives the same one.</summary>
    public static string ToUri(string path)
    {
        path = path.Replace('\\', '/');
        if (path.StartsWith("//?/UNC/", StringComparison.OrdinalIgnoreCase))
            path = "//" + path["//?/UNC/".Length..];
        else if (path is ['/', '/', '?' or '.', '/', _, ':', ..])
            path = path["//?/".Length..];
        return path is ['/', '/', ..]
            ? "file:" + FileUris.Escape(path)
            : "file:///" + FileUris.Escape(WithCapital(path));
    }

    /// <summary>The path that a <c>file:</c> URI names, or null if it has neither a drive nor a share.</summary>
    public static string? FromUri(UriReference uri, bool isLocal)
    {
        string path = Uri.UnescapeDataString(uri.Path).Replace('/', '\\');
        if (isLocal && path.TrimStart('\\') is [_, ':', ..] onDrive)
            return WithCapital(onDrive);
        string machine = uri.Authority.TrimStart('/');
        return machine.Length > 0 ? $@"\\{Uri.UnescapeDataString(machine)}{path}"
            : path is ['\\', '\\', ..] ? $@"\\{path.TrimStart('\\')}"
            : null;
    }

    /// <summary>
    /// A full path as its URI, and a relative one with slashes. No name of a file has a question mark, so that starts a
    /// query. Any other reference stays as it is.
    /// </summary>
    public static string AsReference(string text)
    {
        int prefix = text.StartsWith(@"\\?\", StringComparison.Ordinal) ? @"\\?\".Length : 0;
        int end = text.IndexOf('?', prefix) is >= 0 and int query ? query : text.Length;
        if (text is ['\\', '\\', ..]
            || (text is [var drive, ':', '\\' or '/', not '/', ..] && char.IsAsciiLetter(drive)))
            return ToUri(text[..end]) + text[end..];
        bool isFile = UriReference.Parse(text).Scheme is "" or "file:";
        return isFile && text.Contains('\\') ? text[..end].Replace('\\', '/') + text[end..] : text;
    }

    private static string WithCapital(string path) =>
        path is [_, ':', ..] ? char.ToUpperInvariant(path[0]) + path[1..] : path;
}
