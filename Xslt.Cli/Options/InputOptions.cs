using System.CommandLine;
using XPath.Core;
using Xslt.Cli.Batches;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Options;

/// <summary>The inputs, and where and how the results are written.</summary>
/// <param name="command">Gets the options.</param>
/// <param name="serializes">Whether the user has a say in how the results are serialized.</param>
internal sealed class InputOptions(Command command, bool serializes = true)
{
    private readonly Argument<string[]> _inputs =
        command.Files<string[]>("INPUT", "Files, folders, globs, or - for standard input", ArgumentArity.ZeroOrMore);

    private readonly Option<string> _output =
        command.Value("--output FILE|DIR", "Write there, and not to standard output", "-o");

    private readonly Option<string[]>? _serialization = serializes
        ? command.Values("--set NAME=VALUE", "Set a serialization parameter, as in indent=yes or method=json")
        : null;

    private readonly Option<string> _format = command
        .Value("--input-format xml|json|jsonl|html|csv|text", "How to read the inputs. The default goes by extension")
        .AcceptOnlyFromAmong("xml", "json", "jsonl", "html", "csv", "text");

    private readonly Option<string> _list =
        command.Value("--files-from FILE", "Take more inputs from a file, or - for standard input, one to a line");

    private readonly Option<string> _jobs =
        command.Value("--jobs N", "How many inputs to work on at once. The default is the number of cores", "-j");

    public CsvInputOptions Csv { get; } = new(command);

    /// <summary>The path after <c>-o</c>, or null for standard output.</summary>
    public string? OutputIn(ParseResult parsed) => parsed.GetValue(_output) switch
    {
        "" => throw _output.Refusal(""),
        "-" or "/dev/stdout" => null,
        var path => path,
    };

    public (string Name, string Value)[] SerializationIn(ParseResult parsed) =>
        _serialization is null ? [] : parsed.Settings(_serialization);

    public int JobsIn(ParseResult parsed) =>
        parsed.GetValue(_jobs) is { } text ? _jobs.Positive(text) : Environment.ProcessorCount;

    public InputList Find(Session session)
    {
        ParseResult parsed = session.Parsed;
        SourceFormat? format = parsed.GetValue(_format) switch
        {
            null => null,
            "jsonl" => SourceFormat.JsonLines,
            var name => Enum.Parse<SourceFormat>(name, true),
        };
        string[] arguments = parsed.GetValue(_inputs) ?? [];
        string? list = parsed.GetValue(_list);
        int fromStandardInput = arguments.Count("-") + (list == "-" ? 1 : 0);
        if (fromStandardInput > (session.Watcher is null ? 1 : 0))
            throw new UsageException("Standard input can be read only once.");
        var inputs = new InputList(session, format, source => Csv.Apply(source, parsed), OutputIn(parsed));
        foreach (string argument in arguments)
            inputs.Add(argument);
        if (list is not null)
            inputs.AddListed(list);
        return inputs;
    }
}
