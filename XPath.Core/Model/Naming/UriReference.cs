using System.Text;

namespace XPath.Core.Model.Naming;

/// <summary>
/// A URI reference in its five parts (RFC 3986 §3). <see cref="Uri"/> will not do for XPath's URIs: it changes case and
/// escapes, and reads some references as file paths. Each part keeps its delimiter and is empty where it is absent.
/// </summary>
internal readonly record struct UriReference(string Scheme, string Authority, string Path, string Query, string Fragment)
{
    public bool IsAbsolute => Scheme.Length > 0;

    public static UriReference Parse(string text)
    {
        string fragment = CutFrom(ref text, text.IndexOf('#'));
        string query = CutFrom(ref text, text.IndexOf('?'));
        int colon = text.IndexOf(':');
        int schemeEnd = colon > 0 && Uri.CheckSchemeName(text[..colon]) ? colon + 1 : 0;
        int pathStart = schemeEnd;
        if (text.AsSpan(schemeEnd).StartsWith("//"))
            pathStart = text.IndexOf('/', schemeEnd + 2) is >= 0 and var slash ? slash : text.Length;
        return new(text[..schemeEnd], text[schemeEnd..pathStart], text[pathStart..], query, fragment);
    }

    /// <summary>Resolves a reference (RFC 3986 §5.2). Without a base it is returned as it is.</summary>
    public static string Resolve(string? baseUri, string reference) =>
        baseUri is null ? reference : Parse(baseUri).Resolve(Parse(reference)).ToString();

    public UriReference Resolve(UriReference reference)
    {
        // There a backslash in the reference to a file can only be a separator.
        if (OperatingSystem.IsWindows() && Scheme == "file:" && !reference.IsAbsolute && reference.Path.Contains('\\'))
            reference = Parse(reference.Path.Replace('\\', '/') + reference.Query + reference.Fragment);
        if (reference.IsAbsolute)
            return reference with { Path = RemoveDotSegments(reference.Path) };
        if (reference.Authority.Length > 0)
            return reference with { Scheme = Scheme, Path = RemoveDotSegments(reference.Path) };
        if (reference.Path.Length == 0)
        {
            string query = reference.Query.Length > 0 ? reference.Query : Query;
            return this with { Query = query, Fragment = reference.Fragment };
        }
        string folder = reference.Path[0] == '/' ? ""
            : Authority.Length > 0 && Path.Length == 0 ? "/"
            : Path[..(Path.LastIndexOf('/') + 1)];
        string path = RemoveDotSegments(folder + reference.Path);
        return reference with { Scheme = Scheme, Authority = Authority, Path = path };
    }

    /// <summary>
    /// Resolves as a file system does if the result is a file: two slashes are one, so <c>a//../b</c> is <c>b</c>, where
    /// RFC 3986 has <c>a/b</c>.
    /// </summary>
    public UriReference ResolveAsFiles(UriReference reference)
    {
        if (!Ascii.EqualsIgnoreCase(reference.IsAbsolute ? reference.Scheme : Scheme, "file:"))
            return this == Parse("") ? reference : Resolve(reference);
        return WithSingleSlashes().Resolve(reference.WithSingleSlashes());
    }

    public override string ToString() => string.Concat([Scheme, Authority, Path, Query, Fragment]);

    /// <summary>The slashes at the start stay, as they can name a share.</summary>
    private UriReference WithSingleSlashes()
    {
        string path = Path;
        int start = path.Length - path.AsSpan().TrimStart('/').Length;
        while (path.IndexOf("//", start, StringComparison.Ordinal) is >= 0 and int doubled)
            (path, start) = (path.Remove(doubled, 1), doubled);
        return this with { Path = path };
    }

    private static string CutFrom(ref string text, int index)
    {
        string rest = index < 0 ? "" : text[index..];
        text = text[..^rest.Length];
        return rest;
    }

    private static string RemoveDotSegments(string path)
    {
        if (!path.StartsWith('.') && !path.Contains("/.", StringComparison.Ordinal))
            return path;
        string[] segments = path.Split('/');
        List<string> kept = [];
        foreach (string segment in segments)
        {
            if (segment == ".." && kept.Count > (path[0] == '/' ? 1 : 0))
                kept.RemoveAt(kept.Count - 1);
            else if (segment is not ("." or ".."))
                kept.Add(segment);
        }
        if (segments[^1] is "." or "..")
            kept.Add("");
        return string.Join('/', kept);
    }
}
