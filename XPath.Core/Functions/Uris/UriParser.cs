using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Resources;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Functions.Uris;

/// <summary>
/// The steps of <c>fn:parse-uri</c> (F&amp;O 4.0 §7.6.2). Each takes its part off what is left of the URI.
/// </summary>
internal sealed class UriParser(string uri, UriOptions options)
{
    private string _rest = uri.Replace('\\', '/');

    public MapItem Parse()
    {
        string? fragment = TakeAfter('#'), query = TakeAfter('?'), scheme = TakeScheme();
        bool isAbsolute = scheme is not null && fragment is null;
        if ((scheme is null || UriOptions.IsFile(scheme)) && (TakeDrive() || options.IsUncPath))
            scheme = "file";
        bool? isHierarchical = UriOptions.IsNonHierarchical(scheme) ? false
            : UriOptions.IsFile(scheme) ? true
            : _rest.Length == 0 ? null
            : _rest[0] == '/';
        string? filePath = UriOptions.IsFile(scheme) ? TakeFilePath() : null;
        string? authority = filePath is null && isHierarchical == true ? TakeAuthority() : null;
        (string? userInfo, string? host, Item port) = SplitAuthority(authority);
        string? path = NullIfEmpty(_rest);
        filePath = scheme is null ? path : NullIfEmpty(filePath);
        return StandardRecords.Get("uri-structure-record").Create(
            uri,
            scheme,
            isAbsolute && isHierarchical == true ? true : Sequence.Empty,
            isHierarchical is { } known ? known : Sequence.Empty,
            authority,
            options.UserInfo(userInfo),
            host,
            options.Port(scheme, port),
            path,
            query,
            fragment is null ? null : PercentEncoding.Decode(fragment),
            Sequence.Of(Array.ConvertAll(path?.Split('/') ?? [], segment => (Item)PercentEncoding.Decode(segment))),
            query is null ? null : ParseQuery(query),
            filePath is null ? null : PercentEncoding.Decode(filePath));
    }

    private static string? NullIfEmpty(string? text) => text is "" ? null : text;

    private static (string? UserInfo, string? Host, Item Port) SplitAuthority(string? authority)
    {
        if (authority is null)
            return default;
        int at = authority.IndexOf('@');
        string rest = authority[(at + 1)..];
        int hostEnd = rest.StartsWith('[') ? rest.IndexOf(']') + 1 : rest.Split(':')[0].Length;
        string afterHost = rest[hostEnd..];
        bool fits = hostEnd > 0 && (afterHost.Length == 0 || afterHost.LastIndexOf(':') == 0);
        if (!fits && rest.StartsWith('['))
            throw ErrorCode.FOUR0001.Error($"Expected the host in {StringValues.Quote(authority)} to end with ]");
        AtomicCast.TryCast(fits ? afterHost.TrimStart(':') : "", AtomicType.Integer, null, out Item port);
        return (at < 0 ? null : authority[..at], fits ? rest[..hostEnd] : null, port);
    }

    private static MapItem ParseQuery(string query)
    {
        var parameters = new MapBuilder();
        foreach (string token in query.Replace('+', ' ').Split('&'))
        {
            int equals = token.IndexOf('=');
            string key = PercentEncoding.Decode(token[..Math.Max(equals, 0)]);
            parameters.TryGet(key, out Sequence earlier);
            parameters.Set(key, earlier.Concat(PercentEncoding.Decode(token[(equals + 1)..])));
        }
        return parameters.Build();
    }

    private string? TakeAfter(char delimiter)
    {
        string[] parts = _rest.Split(delimiter, 2);
        _rest = parts[0];
        return parts.Length == 2 ? NullIfEmpty(parts[1]) : null;
    }

    /// <summary>One letter before a colon is a drive and no scheme.</summary>
    private string? TakeScheme()
    {
        if (_rest.Split(':', 2) is not [{ Length: > 1 } scheme, var rest] || !Uri.CheckSchemeName(scheme))
            return null;
        _rest = rest;
        return scheme;
    }

    private bool TakeDrive()
    {
        if (_rest.TrimStart('/') is not [var letter, ':' or '|', .. var path] || !char.IsAsciiLetter(letter))
            return false;
        _rest = $"/{letter}:{path}";
        return true;
    }

    private string TakeFilePath()
    {
        string bare = _rest.TrimStart('/');
        int slashes = _rest.Length - bare.Length;
        if (options.IsUncPath && slashes >= 2 && bare.Length > 0)
            return _rest = "//" + bare;
        _rest = slashes > 0 ? "/" + bare : bare;
        return bare is [var letter, ':', '/', ..] && char.IsAsciiLetter(letter) ? bare : _rest;
    }

    private string? TakeAuthority()
    {
        if (!_rest.StartsWith("//", StringComparison.Ordinal) || _rest.Length == 2)
            return null;
        string authority = _rest[2..].Split('/', 2)[0];
        _rest = _rest[(2 + authority.Length)..];
        return NullIfEmpty(authority);
    }
}
