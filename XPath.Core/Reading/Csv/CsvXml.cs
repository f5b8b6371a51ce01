using XPath.Core.Output;

namespace XPath.Core.Reading.Csv;

/// <summary>Sends the XML representation of CSV (F&amp;O 4.0 §17.5.10), a row at a time.</summary>
internal sealed class CsvXml
{
    private readonly NamespaceScope _scope = NamespaceScope.Empty.With("", Namespaces.Functions);
    private readonly QName _row = NameOf("row");
    private readonly QName _field = NameOf("field");
    private readonly QName _column = QName.Of("column");
    private readonly Receiver _receiver;
    private readonly string[] _columns;

    /// <summary>Sends all that comes before the first row.</summary>
    public CsvXml(Receiver receiver, string[] columns)
    {
        (_receiver, _columns) = (receiver, columns);
        receiver.StartDocument();
        receiver.StartElement(NameOf("csv"), _scope);
        if (Array.FindLastIndex(columns, name => name.Length > 0) is >= 0 and int lastNamed)
            AddList(NameOf("columns"), NameOf("column"), columns[..(lastNamed + 1)], []);
        receiver.StartElement(NameOf("rows"), _scope);
    }

    public void AddRow(string[] fields) => AddList(_row, _field, fields, _columns);

    public void End()
    {
        _receiver.EndElement();
        _receiver.EndElement();
        _receiver.EndDocument();
    }

    private static QName NameOf(string local) => QName.Of(Namespaces.Functions, local);

    private void AddList(QName parent, QName child, string[] values, string[] labels)
    {
        _receiver.StartElement(parent, _scope);
        for (int i = 0; i < values.Length; i++)
        {
            _receiver.StartElement(child, _scope);
            if (i < labels.Length && labels[i].Length > 0)
                _receiver.Attribute(_column, labels[i]);
            if (values[i].Length > 0)
                _receiver.Text(values[i]);
            _receiver.EndElement();
        }

        _receiver.EndElement();
    }
}
