using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Reading.Csv;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Text;
using XPath.Core.Types;
using static XPath.Core.Functions.Library.CommonParameters;

namespace XPath.Core.Functions.Formats;

/// <summary>The functions that parse CSV (F&amp;O 4.0 §17.5).</summary>
internal static class CsvFunctions
{
    private static readonly string[] Basic =
    [
        "separator as xs:string", "quote-character as xs:string", "comment-marker as xs:string?",
        "trim-whitespace as xs:boolean",
    ];

    private static readonly OptionSet RowOptions = new("csv-to-arrays", Basic);

    private static readonly OptionSet TableOptions = new(
        "parse-csv",
        [
            .. Basic, "header as (xs:boolean | xs:string)*", "select-columns as xs:positiveInteger*",
            "trim-rows as xs:boolean",
        ]);

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"fn:csv-to-arrays($value as xs:string?, {OptionsParameter}) as array(xs:string)*", call =>
            Arrays(new CsvParser(call.String(0), null, Read(RowOptions.Read(call.Map(1)))).Parse()));
        library.Add($"fn:parse-csv($value as xs:string?, {OptionsParameter}) as parsed-csv-structure-record?", call =>
            call.OptionalString(0) is { } text ? RecordOf(Parse(call, text, null)) : Sequence.Empty);
        library.Add($"fn:csv-doc($source as xs:string?, {OptionsParameter}) as fn:parsed-csv-structure-record?", call =>
            call.OptionalString(0) is { } reference && call.FindUnparsed(reference) is var source
                ? RecordOf(Parse(call, call.ReadStableText(source, default), source))
                : Sequence.Empty);
        library.Add(
            $"fn:csv-to-xml($value as xs:string?, {OptionsParameter}) as document-node(fn:csv)?",
            call => call.OptionalString(0) is { } text
                ? Parse(call, text, null).ToXml(call.Static.BaseUri)
                : Sequence.Empty,
            Dependencies.NewIdentity);
    }

    private static CsvTable Parse(Call call, string text, Source? origin) =>
        CsvTable.Parse(text, origin, Read(TableOptions.Read(call.Map(1))));

    private static CsvOptions Read(Options options)
    {
        Item[] header = options["header"].ToArray();
        bool namesColumns = header is not [{ Kind: ItemKind.Boolean }];
        if (namesColumns && Array.Exists(header, item => item.Kind == ItemKind.Boolean))
        {
            throw ErrorCode.XPTY0004.Error(
                $"The option header must be one boolean or else strings, not {options["header"]}");
        }
        var read = new CsvOptions
        {
            Separator = Mark(options, "separator") ?? ",",
            Quote = Mark(options, "quote-character") ?? "\"",
            CommentMarker = Mark(options, "comment-marker"),
            TrimsWhitespace = options.Boolean("trim-whitespace"),
            HasHeader = !namesColumns && header[0].AsBoolean,
            Columns = namesColumns ? Array.ConvertAll(header, name => name.AsString) : [],
            Selection = Array.ConvertAll(options["select-columns"].ToArray(), column => column.AsClampedLong),
            TrimsRows = options.Boolean("trim-rows"),
        };
        if (read.Separator == read.Quote || read.Separator == read.CommentMarker || read.Quote == read.CommentMarker)
            throw ErrorCode.FOCV0002.Error("The options separator, quote-character and comment-marker must all differ");
        return read;
    }

    private static string? Mark(Options options, string name)
    {
        string? mark = options.String(name);
        if (mark is null || (mark != "\n" && Codepoints.IsSingle(mark, out _)))
            return mark;
        throw ErrorCode.FOCV0002.Error(
            $"The option {name} is {StringValues.Quote(mark)}: expected one character other than a newline");
    }

    private static Sequence Arrays(List<string[]> rows) =>
        [.. rows.Select(row => ArrayItem.Of(Array.ConvertAll(row, field => (Sequence)field)))];

    /// <summary>The result of <c>fn:parse-csv</c> (§17.5.7). Of columns with one name, the first is indexed.</summary>
    private static MapItem RecordOf(CsvTable table)
    {
        var positions = new MapBuilder();
        for (int i = 0; i < table.Columns.Length; i++)
        {
            if (table.Columns[i].Length > 0)
                positions.TryAdd(table.Columns[i], i + 1);
        }
        MapItem index = positions.Build();
        RecordType type = StandardRecords.Get("parsed-csv-structure-record");
        var get = new NativeFunction(
            null,
            (FunctionType)type.Fields[^1].Type.Item,
            arguments => Field(table, index, arguments[0].Only, arguments[1].Only));
        return type.Create([.. table.Columns], index, Arrays(table.Rows), get);
    }

    private static string Field(CsvTable table, MapItem index, Item row, Item column)
    {
        Sequence position = column;
        if (!column.IsNumeric && !index.TryGet(column, out position))
            throw ErrorCode.FOCV0004.Error($"There is no column named {StringValues.Quote(column.Text)}");
        string[] fields = row.AsClampedLong <= table.Rows.Count ? table.Rows[(int)row.AsClampedLong - 1] : [];
        return position.Only.AsClampedLong <= fields.Length ? fields[position.Only.AsClampedLong - 1] : "";
    }
}
