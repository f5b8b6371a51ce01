using XPath.Core.Rewriting;

namespace TestRunner;

/// <summary>What the environment changes in the way that cases are run.</summary>
internal static class Switches
{
    /// <summary>All, or those named in XSLT40_REWRITES, such as <c>None</c>.</summary>
    public static Rewrites Rewrites { get; } =
        Enum.Parse<Rewrites>(Environment.GetEnvironmentVariable("XSLT40_REWRITES") ?? nameof(Rewrites.All));

    /// <summary>Whether XSLT40_COVERAGE is set, to show that counting changes no result.</summary>
    public static bool CountsCoverage { get; } = Environment.GetEnvironmentVariable("XSLT40_COVERAGE") is not null;

    /// <summary>Strict, or the level named in XSLT40_TOLERANCE.</summary>
    public static Tolerance Tolerance { get; } =
        Enum.Parse<Tolerance>(Environment.GetEnvironmentVariable("XSLT40_TOLERANCE") ?? nameof(Tolerance.Strict));
}
