using XPath.Core.Model.Collections;
using XPath.Core.Resources;

namespace XPath.Core.Functions.Uris;

/// <summary>The steps of <c>fn:build-uri</c> (F&amp;O 4.0 §7.6.3).</summary>
internal sealed class UriComposer(MapItem parts, UriOptions options)
{
    public string Compose()
    {
        string? scheme = Part("scheme"), authority = Authority(scheme), query = Query(), fragment = Part("fragment");
        bool isHierarchical = Part("hierarchical") != "false" && !UriOptions.IsNonHierarchical(scheme);
        string start = scheme is null ? (authority is null ? "" : "//")
            : !isHierarchical ? $"{scheme}:"
            : UriOptions.IsFile(scheme) && options.IsUncPath ? $"{scheme}:////"
            : $"{scheme}://";
        return start + authority + Path(isHierarchical)
            + (string.IsNullOrEmpty(query) ? "" : $"?{query}")
            + (fragment is null ? "" : $"#{Encode(fragment, "")}");
    }

    private static string Encode(string text, string delimiters) =>
        PercentEncoding.Encode(text, c => c > ' ' && c is not ('%' or '#' or '[' or ']') && !delimiters.Contains(c));

    private string? Part(string name) => parts[name].Only.StringValue is { Length: > 0 } text ? text : null;

    private string? Authority(string? scheme)
    {
        (string? userInfo, string? host) = (options.UserInfo(Part("userinfo")), Part("host"));
        Item port = options.Port(scheme, parts["port"].Only);
        return userInfo is null && host is null && port.IsAbsent
            ? Part("authority")
            : (userInfo is null ? "" : $"{userInfo}@") + host + (port.IsAbsent ? "" : $":{port.StringValue}");
    }

    private string? Path(bool isHierarchical)
    {
        string[] segments = Array.ConvertAll(parts["path-segments"].ToArray(), segment => segment.AsString);
        if (segments.Length == 0)
            return Part("path");
        return string.Join('/', isHierarchical ? segments.Select(segment => Encode(segment, "/?")) : segments);
    }

    private string? Query()
    {
        if (parts["query-parameters"] is not { IsEmpty: false } parameters)
            return Part("query");
        List<string> pairs = [];
        foreach ((Item key, Sequence values) in parameters.Only.AsMap)
        {
            string start = key.AsText.IsEmpty ? "" : Encode(key.AsString, "=&+") + "=";
            foreach (Item value in values)
                pairs.Add(start + Encode(value.AsString, "=&+"));
        }
        return string.Join('&', pairs);
    }
}
