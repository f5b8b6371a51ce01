using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace XPath.Core.Resources;

/// <summary>
/// The query in the URI of a folder, in Saxon's syntax: <c>?select=*.(xml|dita);recurse=yes;on-error=warning</c>.
/// </summary>
internal sealed record CollectionQuery
{
    private const string Settings = "select, match, recurse, on-error, content-type and stable";

    public Func<string, bool> Selects { get; private init; } = _ => true;

    public bool Recurses { get; private init; }

    /// <summary>Whether a member that cannot be read is left out.</summary>
    public bool SkipsFaults { get; private init; }

    public bool WarnsOfFaults { get; private init; }

    /// <summary>The format of every member. Null leaves it to their extensions.</summary>
    public SourceFormat? Format { get; private init; }

    public static CollectionQuery Parse(string query) => query.TrimStart('?')
        .Split([';', '&'], StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(new CollectionQuery(), (known, setting) => known.With(setting));

    /// <summary>
    /// In a glob, <c>(a|b)</c>, <c>[a-z]</c> and <c>+</c> mean what they do in a regular expression. A file that has
    /// those characters in its name is found too.
    /// </summary>
    private static Func<string, bool> OfGlob(string glob)
    {
        Regex? pattern = glob.AsSpan().ContainsAny("([|+\\")
            ? TryParse(glob.Replace(@"\.", ".").Replace(".", @"\.").Replace('?', '.').Replace("*", ".*"))
            : null;
        return name => FileSystemName.MatchesSimpleExpression(glob, name, ignoreCase: false)
            || pattern?.IsMatch(name) == true;
    }

    private static Regex? TryParse(string pattern)
    {
        try
        {
            return new Regex($"^(?:{pattern})$", RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private CollectionQuery With(string setting) => Array.ConvertAll(setting.Split('=', 2), PercentEncoding.Decode) switch
    {
        ["select", var glob] => this with { Selects = OfGlob(glob) },
        ["match", var text] when TryParse(text) is { } pattern => this with { Selects = pattern.IsMatch },
        ["recurse", "yes" or "true"] => this with { Recurses = true },
        ["on-error", "warning"] => this with { SkipsFaults = true, WarnsOfFaults = true },
        ["on-error", "ignore"] => this with { SkipsFaults = true },
        ["content-type", "application/xml" or "text/xml"] => this with { Format = SourceFormat.Xml },
        ["content-type", "application/json"] => this with { Format = SourceFormat.Json },
        ["content-type", "text/html"] => this with { Format = SourceFormat.Html },
        ["content-type", "text/plain"] => this with { Format = SourceFormat.Text },

        // These ask for what is done anyway.
        ["recurse" or "strip-space" or "xinclude" or "metadata", "no" or "false"] or ["on-error", "fail"]
            or ["validation", "strip" or "preserve"] or ["stable", _] => this,
        _ => throw ErrorCode.FODC0002.Error($"A collection takes {Settings}, but cannot follow {setting}"),
    };
}
