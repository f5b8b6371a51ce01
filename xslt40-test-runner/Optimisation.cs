using XPath.Core.Rewriting;

namespace TestRunner;

/// <summary>The rewrites that cases run with: all, or those named in XSLT40_REWRITES, such as <c>None</c>.</summary>
internal static class Optimisation
{
    public static Rewrites Rewrites { get; } =
        Enum.Parse<Rewrites>(Environment.GetEnvironmentVariable("XSLT40_REWRITES") ?? nameof(Rewrites.All));
}
