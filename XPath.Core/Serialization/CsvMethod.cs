using System.Text;
using XPath.Core.Model.Collections;
using XPath.Core.Reading;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization;

/// <summary>The csv output method (Serialization 4.0 §10).</summary>
internal sealed class CsvMethod(SerializationParameters parameters, Utf8Writer output)
{
    private readonly CharacterExpansion? _expansion = CharacterExpansion.Of(parameters);
    private readonly string _separator = parameters.Text(Parameter.CsvSeparator) ?? ",";
    private readonly string _quote = parameters.Text(Parameter.CsvQuoteCharacter) ?? "\"";

    public void Write(Sequence value)
    {
        if (_separator == _quote)
            throw ErrorCode.SEPM0016.Error("The parameters csv-separator and csv-quote-character must differ");
        if (value.Only.Kind == ItemKind.Map)
        {
            MapItem table = value.Only.AsMap;
            if (parameters.Flag(Parameter.CsvHeader) == true)
                WriteRecord(ArrayItem.OfItems(Entry(table, "columns")));
            value = Entry(table, "rows");
        }
        foreach (Item row in value)
        {
            WriteRecord(row.Kind == ItemKind.Array
                ? row.AsArray
                : throw ErrorCode.SERE0025.Error($"Expected an array for a row of CSV, but found {row}"));
        }
    }

    private static Sequence Entry(MapItem table, string key) => table.TryGet(key, out Sequence value)
        ? value
        : throw ErrorCode.SERE0025.Error($"Expected the entry \"{key}\" in the map to be written as CSV");

    private void WriteRecord(ArrayItem row)
    {
        for (int i = 0; i < row.Count; i++)
        {
            if (!row[i].Only.IsAtomic)
                throw ErrorCode.SERE0025.Error($"Expected one atomic item for a field of CSV, but found {row[i]}");
            if (i > 0)
                output.Write(_separator);
            WriteField(row[i].Only.Text);
        }

        // §10 is meant to be the inverse of parsing, and a blank line would be read as a row with no fields.
        if (row.Count == 1 && row[0].Only.Text.IsEmpty)
            output.Write(_quote + _quote);
        output.Write('\n');
    }

    private void WriteField(ReadOnlySpan<char> text)
    {
        if (_expansion is null)
        {
            output.Write(NeedsQuotes(text) ? $"{_quote}{Escape(text)}{_quote}" : text);
            return;
        }
        var field = new StringBuilder();
        bool isQuoted = false;
        while (!text.IsEmpty)
        {
            ReadOnlySpan<char> unmapped = _expansion.Next(ref text, out string mapped);
            isQuoted |= NeedsQuotes(unmapped);
            field.Append(Escape(unmapped)).Append(mapped);
        }
        output.Write(isQuoted ? $"{_quote}{field}{_quote}" : field.ToString());
    }

    private string Escape(ReadOnlySpan<char> text) =>
        TextResource.NormalizeNewlines(text.ToString()).Replace(_quote, _quote + _quote, StringComparison.Ordinal);

    private bool NeedsQuotes(ReadOnlySpan<char> text) =>
        text.ContainsAny('\n', '\r') || text.IndexOf(_separator) >= 0 || text.IndexOf(_quote) >= 0;
}
