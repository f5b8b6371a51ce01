using XPath.Core.Trees;

namespace XPath.Core.Reading.Csv;

/// <summary>CSV with its header taken off and its columns chosen (F&amp;O 4.0 §17.5.7).</summary>
internal sealed record CsvTable(string[] Columns, List<string[]> Rows)
{
    public static CsvTable Parse(string text, Source? origin, CsvOptions options)
    {
        options = options.WithSeparatorOf(text, origin?.Uri);
        return Of(new CsvParser(text, origin, options).Parse(), ref options);
    }

    /// <summary>The table that some rows make.</summary>
    /// <param name="rows">All the rows, or the next of them.</param>
    /// <param name="options">Become those for the rows that follow, with what the first row has settled.</param>
    public static CsvTable Of(List<string[]> rows, ref CsvOptions options)
    {
        if (rows.Count == 0)
            return new(options.Columns, rows);
        if (options is { Selection: [], TrimsRows: true })
            options = options with { Selection = [.. Enumerable.Range(1, rows[0].Length)] };
        if (options.Selection.Length > 0 || options.TrimsRows)
            rows = Select(rows, options.Selection);
        if (!options.HasHeader)
            return new(options.Columns, rows);
        options = options with { HasHeader = false, Columns = Array.ConvertAll(rows[0], XmlCharacters.Trim) };
        return new(options.Columns, rows[1..]);
    }

    /// <summary>The representation of §17.5.10.</summary>
    public Node ToXml(string? baseUri)
    {
        var tree = new TreeBuilder();
        var xml = new CsvXml(tree, Columns);
        Rows.ForEach(xml.AddRow);
        xml.End();
        return tree.FinishAndRelease(baseUri);
    }

    /// <summary>A row that lacks a column gets an empty field for it.</summary>
    private static List<string[]> Select(List<string[]> rows, long[] columns) =>
        rows.ConvertAll(row => Array.ConvertAll(columns, column => column <= row.Length ? row[column - 1] : ""));
}
