using System.Text.RegularExpressions;

namespace XPath.Core.Text.Regexes;

/// <summary>
/// Lets a run be stopped within a match. .NET offers only a timeout, so a match is first given a moment, which is
/// enough for nearly all. One that needs more starts again with the whole of its limit, and the run waits for it.
/// </summary>
internal static class TimedRegex
{
    /// <summary>A longer pattern can take more than a moment to prepare.</summary>
    public const int LongPattern = 20_000;

    private static TimeSpan Moment => TimeSpan.FromMilliseconds(30);

    /// <summary>An engine that soon gives up. Answer its timeout with <see cref="Retry"/>.</summary>
    public static Regex Create(string pattern, RegexOptions options) => pattern.Length > LongPattern
        ? RunGuard.Await(() => new Regex(pattern, options, Moment))
        : new Regex(pattern, options, Moment);

    public static bool IsMatch(Regex engine, ReadOnlySpan<char> input, Limits limits)
    {
        RunGuard.Check();
        try
        {
            return engine.IsMatch(input);
        }
        catch (RegexMatchTimeoutException)
        {
            return Retry(engine, input.ToString(), 0, limits).Success;
        }
    }

    /// <summary>The first match from a position on, in all the time that the limit allows.</summary>
    public static Match Retry(Regex engine, string input, int start, Limits limits)
    {
        try
        {
            return RunGuard.Await(
                () => new Regex(engine.ToString(), engine.Options, limits.RegexTimeout).Match(input, start));
        }
        catch (RegexMatchTimeoutException)
        {
            throw limits.Exceeded(ResourceLimit.RegexSeconds);
        }
    }
}
