using System.Text.RegularExpressions;

namespace XPath.Core.Text.Regexes;

/// <summary>Steps through the matches in a string. Offsets are in UTF-16 code units.</summary>
internal struct MatchCursor(XPathRegex regex, Regex? engine, string input, bool withGroups)
{
    private Match? _match;

    /// <summary>The bounds of the groups, where a <see cref="Backtracker"/> found the match.</summary>
    private int[]? _bounds;

    private int _next;

    public int Start { get; private set; }

    public int End { get; private set; }

    public readonly string Input => input;

    public bool MoveNext()
    {
        RunGuard.Check();
        try
        {
            if (_next > input.Length || !Find())
                return false;
        }
        catch (RegexMatchTimeoutException)
        {
            if (!Take(TimedRegex.Retry(engine!, input, _next, regex.Limits)))
                return false;
        }
        _next = End > Start ? End : End + 1;
        return true;
    }

    /// <summary>
    /// Where a group is in the input. Null if there is no such group or it took no part in the match.
    /// </summary>
    public readonly (int Start, int End)? Bounds(int number) => number == 0 ? (Start, End)
        : _bounds is not null ? MarkedBounds(_bounds, number)
        : _match?.Groups[number] is { Success: true } group ? (group.Index, group.Index + group.Length)
        : null;

    /// <summary>What a group captured, which is empty if it has no <see cref="Bounds"/>.</summary>
    public readonly ReadOnlySpan<char> Group(int number) =>
        Bounds(number) is var (start, end) ? input.AsSpan(start, end - start) : [];

    private static (int Start, int End)? MarkedBounds(int[] bounds, int number) =>
        (uint)number < bounds.Length / 2 && bounds[2 * number] >= 0
            ? (bounds[2 * number], bounds[(2 * number) + 1])
            : null;

    private bool? Backtrack()
    {
        Span<int> bounds = withGroups ? _bounds = new int[2 * regex.Groups.Length] : stackalloc int[2];
        bool? isFound = regex.Backtrack(input, _next, bounds);
        (Start, End, _bounds) = (bounds[0], bounds[1], isFound is null ? null : _bounds);
        return isFound;
    }

    private bool Take(Match match)
    {
        (_match, Start, End) = (withGroups ? match : null, match.Index, match.Index + match.Length);
        return match.Success;
    }

    private bool Find()
    {
        if (regex.Literal is { } literal)
        {
            Start = input.IndexOf(literal, _next, StringComparison.Ordinal);
            End = Start + literal.Length;
            return Start >= 0;
        }
        if (engine is null && Backtrack() is bool isFound)
            return isFound;
        engine ??= regex.EngineFor(input);
        if (withGroups)
            return Take(engine.Match(input, _next));
        Regex.ValueMatchEnumerator matches = engine.EnumerateMatches(input, _next);
        if (!matches.MoveNext())
            return false;
        (Start, End) = (matches.Current.Index, matches.Current.Index + matches.Current.Length);
        return true;
    }
}
