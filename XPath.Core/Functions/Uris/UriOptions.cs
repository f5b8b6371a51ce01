using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;

namespace XPath.Core.Functions.Uris;

/// <summary>The options of <c>fn:parse-uri</c> and <c>fn:build-uri</c>, and what both know of schemes.</summary>
internal readonly record struct UriOptions(bool AllowsPasswords, bool OmitsDefaultPorts, bool IsUncPath)
{
    private static readonly string[] Declarations =
        ["allow-deprecated-features as xs:boolean", "omit-default-ports as xs:boolean", "unc-path as xs:boolean"];

    public static OptionSet OfParse { get; } = new("parse-uri", Declarations);

    public static OptionSet OfBuild { get; } = new("build-uri", Declarations);

    public static UriOptions Read(OptionSet set, MapItem map)
    {
        Options options = set.Read(map);
        return new(
            options.Boolean("allow-deprecated-features"),
            options.Boolean("omit-default-ports"),
            options.Boolean("unc-path"));
    }

    public static bool IsNonHierarchical(string? scheme) =>
        scheme?.ToLowerInvariant() is "jar" or "mailto" or "news" or "tag" or "tel" or "urn";

    public static bool IsFile(string? scheme) => "file".Equals(scheme, StringComparison.OrdinalIgnoreCase);

    /// <summary>The user information, unless it holds a password that is not wanted.</summary>
    public string? UserInfo(string? text) => AllowsPasswords || text?.Split(':', 2) is not [_, [_, ..]] ? text : null;

    /// <summary>The port, unless it is a default that is not wanted.</summary>
    public Item Port(string? scheme, Item port) =>
        OmitsDefaultPorts && port.StringValue == DefaultPortOf(scheme) ? Item.Absent : port;

    private static string? DefaultPortOf(string? scheme) => scheme?.ToLowerInvariant() switch
    {
        "http" => "80",
        "https" => "443",
        "ftp" => "21",
        "ssh" => "22",
        _ => null,
    };
}
