using XPath.Core.Trees;

namespace XPath.Core.Reading.Csv;

/// <summary>CSV with its header taken off and its columns chosen (F&amp;O 4.0 §17.5.7).</summary>
internal sealed record CsvTable(string[] Columns, List<string[]> Rows)
{
    public static CsvTable Parse(string text, Source? origin, CsvOptions options)
    {
        if (options.DetectsSeparator)
            options = options with { Separator = CsvSeparators.Detect(text, origin?.Uri).ToString() };
        List<string[]> rows = new CsvParser(text, origin, options).Parse();
        long[] selection = options.Selection;
        if (selection.Length == 0 && options.TrimsRows && rows.Count > 0)
            rows = Select(rows, [.. Enumerable.Range(1, rows[0].Length)]);
        else if (selection.Length > 0)
            rows = Select(rows, selection);
        if (!options.HasHeader || rows.Count == 0)
            return new(options.Columns, rows);
        return new(Array.ConvertAll(rows[0], XmlCharacters.Trim), rows[1..]);
    }

    /// <summary>The representation of §17.5.10.</summary>
    public Node ToXml(string? baseUri)
    {
        NamespaceScope scope = NamespaceScope.Empty.With("", Namespaces.Functions);
        (QName row, QName field, QName column) = (NameOf("row"), NameOf("field"), QName.Of("column"));
        var tree = new TreeBuilder();
        tree.StartDocument();
        tree.StartElement(NameOf("csv"), scope);
        if (Array.FindLastIndex(Columns, name => name.Length > 0) is >= 0 and int lastNamed)
            AddList(NameOf("columns"), NameOf("column"), Columns[..(lastNamed + 1)], []);
        tree.StartElement(NameOf("rows"), scope);
        foreach (string[] fields in Rows)
            AddList(row, field, fields, Columns);
        tree.EndElement();
        tree.EndElement();
        tree.EndDocument();
        return tree.FinishAndRelease(baseUri);

        void AddList(QName parent, QName child, string[] values, string[] labels)
        {
            tree.StartElement(parent, scope);
            for (int i = 0; i < values.Length; i++)
            {
                tree.StartElement(child, scope);
                if (i < labels.Length && labels[i].Length > 0)
                    tree.Attribute(column, labels[i]);
                if (values[i].Length > 0)
                    tree.Text(values[i]);
                tree.EndElement();
            }
            tree.EndElement();
        }
    }

    /// <summary>A row that lacks a column gets an empty field for it.</summary>
    private static List<string[]> Select(List<string[]> rows, long[] columns) =>
        rows.ConvertAll(row => Array.ConvertAll(columns, column => column <= row.Length ? row[column - 1] : ""));

    private static QName NameOf(string local) => QName.Of(Namespaces.Functions, local);
}
