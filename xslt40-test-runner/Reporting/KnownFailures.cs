namespace TestRunner.Reporting;

/// <summary>
/// The cases that are expected to fail: lines of set, case and reason with tabs between, and # comments.
/// </summary>
internal sealed class KnownFailures(HashSet<(string Set, string Case)> cases)
{
    public static KnownFailures None { get; } = new([]);

    public static KnownFailures Read(string path)
    {
        HashSet<(string, string)> cases = [];
        foreach ((int index, string line) in File.ReadLines(path).Index())
        {
            if (string.IsNullOrWhiteSpace(line) || line.TrimStart().StartsWith('#'))
                continue;
            if (line.Split('\t', 3, StringSplitOptions.TrimEntries) is not [[_, ..] set, [_, ..] name, [_, ..]])
                throw new InvalidDataException($"{path}:{index + 1}: Expected set, tab, case, tab, reason.");
            cases.Add((set, name));
        }
        return new(cases);
    }

    /// <summary>A line for each failure that is not listed, and for each listed case that did not fail.</summary>
    public IEnumerable<string> Surprises(CaseResult[] results, RunOptions options)
    {
        HashSet<(string Set, string Case)> unseen = [.. cases];
        foreach (CaseResult result in results)
        {
            bool isListed = unseen.Remove((result.Set, result.Case));
            if (result.Verdict.IsFailure != isListed)
                yield return isListed ? $"{result} (listed as a known failure)" : result.ToString();
        }
        foreach ((string set, string name) in unseen)
        {
            if (options.SelectsSet(set) && options.SelectsCase(name))
                yield return $"{set}\t{name}\t(listed as a known failure, but not in the catalog)";
        }
    }
}
