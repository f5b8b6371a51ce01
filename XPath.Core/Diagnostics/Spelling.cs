namespace XPath.Core.Diagnostics;

/// <summary>Finds the name that was probably meant by one that does not exist.</summary>
internal static class Spelling
{
    /// <summary>Longer names are not worth the quadratic comparison.</summary>
    private const int Longest = 100;

    /// <summary>Gives an error the hint "Did you mean …?" if one of the known names is near the written one.</summary>
    public static ProcessingException Suggesting(
        this ProcessingException error, QName written, IEnumerable<QName> known, string sigil = "")
    {
        // What was meant as an operator after a variable is read as a part of its name.
        int end = sigil == "$" ? written.Local.LastIndexOfAny(['-', '.']) : -1;
        bool runsOn = end > 0 && known.Any(name => name.Is(written.Namespace, written.Local[..end]));
        error.Hint = runsOn && (written.Local[^1] is '-' or (>= '0' and <= '9') || Hint(written, known) is null)
            ? Hints.For(Mistake.AfterVariable, $"{written.Local[end]}")
            : Hint(written, known, sigil);
        return error;
    }

    /// <summary>The local names decide, so that a name in the wrong namespace is found too.</summary>
    public static string? Hint(QName written, IEnumerable<QName> known, string sigil = "")
    {
        QName? nearest = Nearest(
            written.Local,
            known.Where(name => name != written).OrderBy(name => name.Namespace != written.Namespace),
            name => name.Local);
        if (nearest is not null && nearest.Namespace == written.Namespace)
            nearest = nearest.WithPrefix(written.Prefix);
        return nearest is null ? null : $"Did you mean {sigil}{nearest}?";
    }

    /// <summary>The first of the nearest candidates, if it is within one slip for every three characters.</summary>
    public static T? Nearest<T>(string written, IEnumerable<T> candidates, Func<T, string> spelling)
        where T : class
    {
        (T? best, int least) = (null, Math.Min(written.Length / 3, 3) + 1);
        foreach (T candidate in written.Length > Longest ? [] : candidates)
        {
            string other = spelling(candidate);
            if (Math.Abs(other.Length - written.Length) >= least)
                continue;
            if (Distance(written.ToUpperInvariant(), other.ToUpperInvariant()) is int distance && distance < least)
                (best, least) = (candidate, distance);
        }
        return best;
    }

    public static bool AreOneSlipApart(string one, string other) =>
        one.Length <= Longest && Math.Abs(one.Length - other.Length) <= 1 && Distance(one, other) == 1;

    /// <summary><c>ForEach</c> as <c>for-each</c>.</summary>
    public static string Hyphenated(string words) =>
        string.Concat(words.Select(c => char.IsUpper(c) ? $"-{char.ToLowerInvariant(c)}" : $"{c}"))[1..];

    /// <summary>How many insertions, deletions, changes and swaps of neighbours lead from one to the other.</summary>
    private static int Distance(string a, string b)
    {
        int[,] steps = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                steps[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(steps[i - 1, j], steps[i, j - 1]) + 1,
                    steps[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    steps[i, j] = Math.Min(steps[i, j], steps[i - 2, j - 2] + 1);
            }
        }
        return steps[a.Length, b.Length];
    }
}
