namespace XPath.Core.Reading.Csv;

/// <summary>
/// The options of <c>fn:parse-csv</c> (F&amp;O 4.0 §17.5.8). Each mark is one character, and they differ.
/// </summary>
internal sealed record CsvOptions
{
    public string Separator { get; init; } = ",";

    /// <summary>Whether the text itself says what the separator is.</summary>
    public bool DetectsSeparator { get; init; }

    /// <summary>Whether a first line such as <c>sep=;</c>, which is for spreadsheets, is no row.</summary>
    public bool SkipsSeparatorLine { get; init; }

    public string Quote { get; init; } = "\"";

    public string? CommentMarker { get; init; }

    /// <summary>Whether fields without quotes lose the whitespace at their ends.</summary>
    public bool TrimsWhitespace { get; init; }

    /// <summary>Whether the first row names the columns.</summary>
    public bool HasHeader { get; init; }

    /// <summary>The names of the columns of the result, if no header gives them.</summary>
    public string[] Columns { get; init; } = [];

    /// <summary>The columns to keep, counted from 1. All are kept if this is empty.</summary>
    public long[] Selection { get; init; } = [];

    /// <summary>Whether every row gets as many fields as the first.</summary>
    public bool TrimsRows { get; init; }

    /// <summary>These options for a text, whose start may decide the separator.</summary>
    public CsvOptions WithSeparatorOf(string text, string? uri) =>
        DetectsSeparator ? this with { Separator = CsvSeparators.Detect(text, uri).ToString() } : this;
}
