using System.CommandLine;
using XPath.Core;
using XPath.Core.Reading.Csv;

namespace Xslt.Cli.Options;

/// <summary>How the CSV inputs and parameter documents are read.</summary>
internal sealed class CsvInputOptions(Command command)
{
    private readonly Option<string> _separator = command.Value(
        "--csv-separator CHAR|tab", "What stands between the fields of CSV. A comma, semicolon or tab is detected");

    private readonly Option<bool> _header = command.Flag("--csv-header", "The first row of CSV names the columns");

    private readonly Option<string> _encoding = command.Value(
        "--csv-encoding NAME", "The encoding of CSV that has no byte-order mark. The default is UTF-8");

    /// <summary>The source with these options, if it is CSV.</summary>
    public Source Apply(Source source, ParseResult parsed)
    {
        if (source.Format != SourceFormat.Csv)
            return source;
        string? separator = SeparatorIn(parsed);
        return source.WithEncoding(parsed.EncodingIn(_encoding)).WithCsv(new CsvOptions
        {
            Separator = separator ?? ",",
            DetectsSeparator = separator is null,
            SkipsSeparatorLine = true,
            HasHeader = parsed.GetValue(_header),
        });
    }

    private string? SeparatorIn(ParseResult parsed) => parsed.GetValue(_separator) switch
    {
        null => null,
        "tab" or @"\t" => "\t",
        var text when text is not ("\"" or "\n" or "\r") && text.EnumerateRunes().Count() == 1 => text,
        var text => throw _separator.Refusal(text, "tab, or one character other than a quotation mark"),
    };
}
