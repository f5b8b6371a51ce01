namespace XPath.Core.Reading.Csv;

/// <summary>Finds whether the fields of a text are separated by commas, semicolons or tabs.</summary>
internal static class CsvSeparators
{
    /// <summary>The length of <c>sep=;</c> with its line feed.</summary>
    public const int DeclarationLength = 6;

    private const string Candidates = ",;\t";
    private const int SampleRows = 100;

    /// <summary>The separator that the first line names for spreadsheets, or null.</summary>
    public static char? Declared(string text) =>
        text is ['s', 'e', 'p', '=', not ('"' or '\r' or '\n') and var separator, '\r' or '\n', ..] ? separator : null;

    /// <summary>
    /// The mark that most rows have, and then the one that most rows have equally often. So the commas in
    /// <c>tea;1,5</c> lose to the semicolons under <c>name;price</c>. Two that fit equally well are an error.
    /// </summary>
    public static char Detect(string text, string? uri)
    {
        if (Declared(text) is { } declared)
            return declared;
        (char Mark, (int Rows, int Alike) Fit)[] ranked =
            [.. Candidates.Select(mark => (mark, fit: FitOf(CountsOf(mark, text)))).OrderByDescending(it => it.fit)];
        if (ranked[0].Fit.Rows > 0 && ranked[0].Fit == ranked[1].Fit)
        {
            throw ErrorCode.FOCV0001.Error(
                $"The separator could be {NameOf(ranked[0].Mark)} or {NameOf(ranked[1].Mark)}. "
                    + "Say which with --csv-separator",
                new Location(uri, 1, 1));
        }
        return ranked[0].Mark;
    }

    /// <summary>Whether the start of a text has all that <see cref="Detect"/> looks at.</summary>
    public static bool IsFullSample(string start) => CountsOf(',', start, isWhole: false).Count == SampleRows;

    private static string NameOf(char mark) => mark == '\t' ? "tab" : $"'{mark}'";

    /// <summary>A mark that is neither in the first row nor in most rows is just text.</summary>
    private static (int Rows, int Alike) FitOf(List<int> counts)
    {
        List<int> present = counts.FindAll(count => count > 0);
        return counts is [> 0, ..] || 2 * present.Count > counts.Count
            ? (present.Count, present.CountBy(count => count).Max(group => group.Value))
            : (0, 0);
    }

    /// <summary>How often a mark stands outside quotes in each of the first rows that are not blank.</summary>
    private static List<int> CountsOf(char mark, string text, bool isWhole = true)
    {
        List<int> counts = [];
        (int count, bool isQuoted, bool isBlank) = (0, false, true);
        for (int i = 0; i < text.Length + (isWhole ? 1 : 0) && counts.Count < SampleRows; i++)
        {
            if (i == text.Length || (!isQuoted && text[i] is '\r' or '\n'))
            {
                if (!isBlank)
                    counts.Add(count);
                (count, isBlank) = (0, true);
                continue;
            }
            isQuoted ^= text[i] == '"';
            isBlank &= text[i] == ' ';
            count += !isQuoted && text[i] == mark ? 1 : 0;
        }
        return counts;
    }
}
