using System.IO.Enumeration;

namespace TestRunner;

/// <summary>What the command line asks for. Without any patterns for sets or cases, all are run.</summary>
internal sealed record RunOptions(string Catalog)
{
    public string[] Sets { get; init; } = [];

    public string[] Cases { get; init; } = [];

    public string? Results { get; init; }

    public string? Report { get; init; }

    public string? KnownFailures { get; init; }

    public int Jobs { get; init; } = 1;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(1);

    public bool SelectsSet(string name) => Matches(Sets, name);

    public bool SelectsCase(string name) => Matches(Cases, name);

    private static bool Matches(string[] globs, string name) =>
        globs.Length == 0 || globs.Any(glob => FileSystemName.MatchesSimpleExpression(glob, name, ignoreCase: false));
}
